package org.efferent.recording.matlab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.efferent.api.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatlabWriterTest {
  @Test
  void samplesRateAndLabelsComeBack(@TempDir Path folder) throws IOException {
    Recording original = MatTakeContents.takes("biopatrec", "").get(0);
    Path file = folder.resolve("copy.mat");
    try (OutputStream out = Files.newOutputStream(file)) {
      new MatlabWriter().write(original, out);
    }

    Recording copy = MatTakeContents.takes(file, "").get(0);

    assertThat(copy.signal().rateHz()).isEqualTo(original.signal().rateHz());
    MatTakeContents wanted = MatTakeContents.of(original);
    assertThat(MatTakeContents.of(copy).samples()).containsExactlyElementsOf(wanted.samples());
    assertThat(MatTakeContents.of(copy).labels()).contains("", "rest").isEqualTo(wanted.labels());
  }
}
