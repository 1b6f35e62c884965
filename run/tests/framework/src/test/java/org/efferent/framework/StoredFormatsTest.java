package org.efferent.framework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.efferent.api.recording.Recordings;
import org.efferent.api.training.Progress;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.test.common.annotation.InjectService;

/** What an earlier release wrote must go on working. */
class StoredFormatsTest extends InFramework {
  private static final List<String> LABELS = List.of("rest", "fist", "open");

  @InjectService Recordings recordings;
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"lda", "ridge", "knn"})
  void aProfileAndModelOfVersionOneStillDecode(String decoder) throws IOException {
    Path stored = CHECKOUT.resolve("run/tests/compatibility/stored/1");
    Profile profile =
        ProfileFile.read(stored.resolve("profile.json"))
            .set("pipeline.model=" + stored.resolve("trained.model"))
            .set("pipeline.decoder=" + decoder);
    Path out = folder.resolve("out.csv");
    lab.decode(profile, List.of(recordings.open(signal())), List.of(out), Progress.NONE);

    for (int second = 0; second < LABELS.size(); second++) {
      assertThat(Files.readString(out)).contains(second + ".745000," + LABELS.get(second) + ",");
    }
  }

  /** Every trainable type is in one of these models; make.py, beside them, says how. */
  @Test
  void everyTypeInAModelOfVersionOneDecidesAsItDid() throws IOException {
    Path stored = CHECKOUT.resolve("run/tests/compatibility/stored/1/types");
    Map<List<String>, List<List<String>>> expected =
        Files.readAllLines(stored.resolve("expected.csv")).stream()
            .map(line -> List.of(line.split(",", -1)))
            .collect(Collectors.groupingBy(row -> row.subList(0, 2)));
    assertThat(expected).hasSize(16);
    for (List<String> choice : expected.keySet()) {
      Profile profile =
          ProfileFile.read(stored.resolve(choice.get(0) + ".json"))
              .set("pipeline.model=" + stored.resolve(choice.get(0) + ".model"))
              .set("pipeline.decoder=" + choice.get(1));
      Path out = folder.resolve(String.join("-", choice) + ".csv");
      lab.decode(
          profile,
          List.of(recordings.open(stored.resolve("signal.csv"))),
          List.of(out),
          Progress.NONE);
      List<String> lines = Files.readAllLines(out);
      int line = 1;
      for (List<String> row : expected.get(choice)) {
        assertAlike(row, lines.get(line).split(",", -1));
        line += 10;
      }
    }
  }

  /** The last digits of a sum depend on the width of the processor's vectors. */
  private static void assertAlike(List<String> row, String[] cells) {
    assertThat(cells).as("%s", row).hasSize(row.size() - 2);
    for (int c = 0; c < cells.length; c++) {
      String cell = row.get(c + 2);
      if (cell.matches("-?[0-9].*")) {
        assertThat(Double.parseDouble(cells[c]))
            .as("%s", row)
            .isCloseTo(Double.parseDouble(cell), within(1e-3));
      } else {
        assertThat(cells[c]).as("%s", row).isEqualTo(cell);
      }
    }
  }

  /**
   * A second of each label at 200 Hz: unit noise, ten times louder on one channel for a gesture.
   */
  private Path signal() throws IOException {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("time,ch1,ch2\n");
    for (int i = 0; i < 600; i++) {
      csv.append(i / 200.0);
      for (int channel = 1; channel <= 2; channel++) {
        csv.append(',').append(random.nextGaussian() * (channel == i / 200 ? 10 : 1));
      }
      csv.append('\n');
    }
    return Files.writeString(folder.resolve("signal.csv"), csv);
  }
}
