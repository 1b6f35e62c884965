package org.efferent.recording.matlab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;

/** All that a take holds. */
record MatTakeContents(
    List<Long> indexes, List<float[]> samples, List<String> labels, List<float[]> auxiliaries) {
  static MatTakeContents of(Recording take) {
    MatTakeContents read =
        new MatTakeContents(
            new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    try (Cursor cursor = take.read()) {
      while (cursor.next()) {
        read.indexes.add(cursor.index());
        read.samples.add(cursor.sample().clone());
        read.labels.add(cursor.label());
        read.auxiliaries.add(cursor.auxiliaries().clone());
      }
    }
    return read;
  }

  static Path fixture(String name) {
    return Path.of("src/test/resources/matlab", name + ".mat");
  }

  static byte[] bytes(String name) {
    try {
      return Files.readAllBytes(fixture(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Opens a file with hints such as {@code rate=100 variable=x}. */
  static List<Recording> takes(Path file, String hints) {
    Map<String, String> values = new HashMap<>();
    Pattern.compile("(\\S+)=(\\S+)")
        .matcher(hints)
        .results()
        .forEach(hint -> values.put(hint.group(1), hint.group(2)));
    return new MatlabFormat().openAll(file, new Hints(values));
  }

  static List<Recording> takes(String fixture, String hints) {
    return takes(fixture(fixture), hints);
  }

  /** Holds it to the formula in make.py. */
  void isRamp(int rows, int channels, int take) {
    float[][] expected = new float[rows][channels];
    for (int row = 0; row < rows; row++) {
      for (int c = 0; c < channels; c++) {
        expected[row][c] = 1000 * take + 100 * c + row;
      }
    }
    assertThat(samples.toArray(float[][]::new)).isDeepEqualTo(expected);
  }
}
