package org.efferent.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.recording.csv.CsvFormat;
import org.efferent.recording.text.RecordingContents;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignalRulesTest {
  @TempDir Path folder;
  private final InstalledFormats recordings = new InstalledFormats();

  @BeforeEach
  void installCsv() {
    recordings.formats = List.of(new CsvFormat());
  }

  @Test
  void countersAndClocksAreNoElectrodesEvenWithoutNames() throws IOException {
    Random random = new Random(1);
    ByteBuffer values = ByteBuffer.allocate(1000 * 6 * Float.BYTES);
    for (int i = 0; i < 1000; i++) {
      values.putFloat(i % 256).putFloat((float) random.nextGaussian()).putFloat(i / 1000f);
      values
          .putFloat((float) Math.sin(i / 400.0))
          .putFloat(0)
          .putFloat((float) Math.floor(i / 20.0));
    }
    Path file = Files.write(folder.resolve("a.bin"), values.array());
    Recording take =
        recordings.open(file, new Hints(Map.of("layout", "float32be,6", "rate", "1000")));
    assertThat(take.signal().names()).containsExactly("ch2", "ch4", "ch5");
    assertThat(take.auxiliaries()).containsExactly("ch1", "ch3", "ch6");
    assertThat(take.notices()).singleElement().asString().contains("only count or rise");
    Hints back = new Hints(Map.of("layout", "float32be,6", "rate", "1", "channels", "ch3"));
    assertThat(recordings.open(file, back).signal().names()).containsExactly("ch3");
    assertThat(recordings.open(file, back).notices())
        .anyMatch(notice -> notice.startsWith("1 Hz is an unlikely rate"));
  }

  @Test
  void twoSpellingsOfALabelStayApartWithANotice() throws IOException {
    String text =
        "time,a,label\n0,1,REST\n0.01,1,rest\n0.02,1,rest.\n0.03,1,re\0st\n0.04,1,-1\n0.05,1,1\n";
    RecordingContents contents =
        RecordingContents.of(recordings.open(Files.writeString(folder.resolve("a.csv"), text)));
    assertThat(contents.rows()).doesNotHaveDuplicates();
    assertThat(contents.notices())
        .contains("--rename \"REST=rest\"", "\"rest.\"", "\"re st\"")
        .doesNotContain("-1");
  }
}
