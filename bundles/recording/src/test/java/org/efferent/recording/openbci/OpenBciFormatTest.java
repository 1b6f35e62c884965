package org.efferent.recording.openbci;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.Channel;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.recording.text.RecordingContents;
import org.efferent.testkit.Damage;
import org.efferent.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenBciFormatTest {
  private static final String GANGLION =
      """
      %OpenBCI Raw EEG Data
      %Sample Rate = 200.0 Hz
      199, 1.5, 2, 3, 4, 0.0, 0.0, 0.0, 12:00:53.329
      200, 1.5, 2, 3, 4, 0.0, 0.0, 0.0, 12:00:53.334
      0, 1.5, 2, 3, 4, 0.0, 0.0, 0.0, 12:00:53.339
      3, 1.5, 2, 3, 4, 0.0, 0.0, 0.0, 12:00:53.354
      """;

  private final OpenBciFormat format = new OpenBciFormat();
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          OpenBCI-sampleData-1-blinks-jawClench-alpha # 22490 # 0 # [61379.36, 49492.89, # []
          OpenBCI_GUI-v5-blinks-jawClench-alpha       # 22490 # 0 # [61379.36, 49492.89, # all zeros
          OpenBCI_GUI-v6-blinks-jawClench-alpha       # 22490 # 0 # [61379.36, 49492.89, # []
          OpenBCI-RAW-2016-07-21_17-46-29             # 7765  # 4 # [0.0, 22555.77,      # []
          OpenBCI-RAW-2016-07-21_16-41-23             # 0     # 0 # ''                   # no samples
          SDconverted-2014-10-22_16-27-06             # 3471  # 0 # [84022.69, 84056.17, # line 3473, is cut off
          """)
  void readsTheGuisOwnFiles(String name, int samples, int gaps, String first, String notice)
      throws IOException {
    Optional<Path> file = SharedData.find("formats/openbci-gui/" + name + ".txt");
    assumeTrue(file.isPresent());
    Recording recording = open(Files.readString(file.get()));
    assertThat(recording.signal()).hasToString("samples 8 at 250 Hz");
    assertThat(recording.signal().channels().get(0))
        .isEqualTo(new Channel("ch1", "uV", -187_500, 187_500));
    RecordingContents contents = RecordingContents.of(recording);
    assertThat(contents.rows()).hasSize(samples);
    assertThat(contents.rows().stream().findFirst().orElse("")).startsWith(first);
    assertThat(contents.gaps()).hasSize(gaps);
    assertThat(contents.notices()).contains(notice);
    assertThat(recording.markers()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "24, 8, 250, 254 255 0 1 4 5, 4+2",
    "32, 16, 125, 252 254 0 2 8 10, 4+2",
    "32, 16, 250, 254 255 0 1 4 5, 4+2",
    "15, 4, 200, 200 200 101 101 103 103, 4+2"
  })
  void tellsBrainFlowsBoardsApart(
      int columns, int electrodes, double rateHz, String counts, String gap) throws IOException {
    Recording recording = open(brainFlow(columns, counts));
    assertThat(recording.format()).isEqualTo("brainflow");
    assertThat(recording.signal().width()).isEqualTo(electrodes);
    assertThat(recording.signal().rateHz()).isEqualTo(rateHz);
    assertThat(recording.startSeconds()).isEqualTo(1.7e9);
    assertThat(recording.auxiliaries())
        .hasSize(columns - electrodes)
        .startsWith("counter", "ax")
        .endsWith("timestamp", "marker");
    assertThat(recording.markers()).containsExactly(new Marker(2 / rateHz, Double.NaN, "7"));
    assertThat(RecordingContents.of(recording).gaps()).containsExactly(gap);
    assertThat(recording.notices()).singleElement().asString().contains("--rate");
    Hints faster = new Hints(Map.of(Hints.RATE, "1000"));
    assertThat(format.openAll(folder.resolve("take.txt"), faster).get(0).signal().rateHz())
        .isEqualTo(1000);
  }

  @Test
  void theClockCountsTheTurnsThatTheCounterCannotShow() throws IOException {
    // 515 periods pass, in which the counter turns twice and gains three.
    String later = brainFlow(24, "5 6").replace("1700000000.0", "1700000002.06");
    assertThat(RecordingContents.of(open(brainFlow(24, "0 1 2") + later)).gaps())
        .containsExactly("3+514");
  }

  @Test
  void anOldGanglionCountsTo200() throws IOException {
    RecordingContents contents = RecordingContents.of(open(GANGLION));
    assertThat(contents.rows()).containsOnly("[1.5, 2.0, 3.0, 4.0]");
    assertThat(contents.gaps()).containsExactly("3+2");
    assertThat(RecordingContents.of(open(GANGLION.replace(',', ';').replace('.', ','))))
        .isEqualTo(contents);
  }

  @Test
  void refusesWhatItWouldMisread() {
    assertThatThrownBy(() -> open(GANGLION.replace('.', ',')))
        .hasMessageContaining("line 3: commas divide both");
    assertThatThrownBy(() -> RecordingContents.of(open(GANGLION + "4, 1\n5, 1\n")))
        .hasMessageContaining("line 7: the row is shorter");
    assertThatThrownBy(() -> open("%OpenBCI\n%Number of channels = 99999\n"))
        .hasMessageContaining("limit is 4096");
    assertThat(format.recognises("%OpenBCI\ntime,a\n0,1\n".getBytes(UTF_8))).isFalse();
    assertThat(format.recognises(("1\t".repeat(23) + "1\n").getBytes(UTF_8))).isFalse();
  }

  @Test
  void damageIsReadOrRefused() {
    for (String good : new String[] {GANGLION, brainFlow(15, "1 1 2 2")}) {
      Damage.check(
          good.getBytes(UTF_8),
          folder.resolve("damaged.txt"),
          file -> {
            Recording recording = format.open(file);
            RecordingContents.of(recording);
            assertThat(recording.markers()).hasSizeLessThan(9);
            assertThat(recording.auxiliaries()).doesNotHaveDuplicates();
          });
    }
  }

  private static String brainFlow(int columns, String counts) {
    StringBuilder text = new StringBuilder();
    int row = 0;
    for (String count : counts.split(" ", -1)) {
      text.append(count).append(".000000").append("\t-1.500000".repeat(columns - 3));
      text.append("\t1700000000.0\t").append(row++ == 2 ? 7 : 0).append(".000000\n");
    }
    return text.toString();
  }

  private Recording open(String text) throws IOException {
    assertThat(format.recognises(text.substring(0, Math.min(4096, text.length())).getBytes(UTF_8)))
        .isTrue();
    return format.open(Files.writeString(folder.resolve("take.txt"), text));
  }
}
