package org.efferent.recording.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.recording.text.RecordingContents;
import org.efferent.testkit.Damage;
import org.efferent.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedCsvTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          t         # 0.5|0.504|0.508|0.52                                 # 0.5
          Zeit [ms] # 500|504|508|520                                      # 0.5
          timestamp # 500000|504000|508000|520000                          # 0.5
          time      # 1700000000000|1700000000004|1700000000008|1700000000020 # 1700000000
          epoch     # 1700000000|1700000000.004|1700000000.008|1700000000.02 # 1700000000
          time      # 23:59:59.996|0:00:00.000|0:00:00.004|0:00:00.016     # 86399.996
          when      # 59:59.996|00:00.000|00:00.004|00:00.016              # 3599.996
          time      # 1970-01-02T01:00:00+01:00|1970-01-02T00:00:00.004Z|1970-01-02 00:00:00.008|02.01.1970 00:00:00,02 # 86400
          Date      # 1/2/24 11:59:59.996 PM|1/3/24 12:00:00 AM|1/3/24 12:00:00.004 AM|1/3/24 12:00:00.016 AM # 86399.996
          """)
  void readsTimeInItsUsualNamesAndForms(String name, String times, double start)
      throws IOException {
    Recording recording = open(name + ";a\n" + times.replace("|", ";7\n") + ";7\n");
    assertThat(recording.signal().rateHz()).isEqualTo(250);
    assertThat(recording.signal().names()).containsExactly("a");
    assertThat(recording.startSeconds()).isCloseTo(start, within(1e-6));
    assertThat(RecordingContents.of(recording).gaps()).containsExactly("3+2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          timestamp,a|0,1|100,1|200,1                 # milliseconds (10 Hz) or microseconds (10000 Hz)
          time,a|1/2/24 10:00:00,1|3/4/24 10:00:00,1  # line 3, column 1 "time": "3/4/24" after "1/2/24"
          time,a|2024-02-30 10:00:00,1|10:00:01,1     # "2024-02-30" is not a date
          t,a|0,"1,234.5"|0.004,"1,234.5"             # "1,234.5" is not a number
          """)
  void namesWhatIsAmbiguous(String rows, String message) {
    assertThatThrownBy(() -> RecordingContents.of(open(rows.replace('|', '\n'))))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,-2\n3,4\n",
        "1,5;-2\n3;4",
        "  1.5   -2\n  3 4 \n",
        "Left arm\n\n1.5\t-2\n3\t4\n",
        "sep=;\nch1;ch2\n1,5;-2\n3;4\n",
        "ch1,ch2\nmV,mV\n1.5,-2\n3,4\n",
        ",ch1 [mV],ch2 (µV)\n0,1.5,-2\n1,3,4\n"
      })
  void readsAtTheGivenRateWithNoTimeColumn(String text) throws IOException {
    Recording recording = open(text, "rate", "100");
    assertThat(recording.signal().rateHz()).isEqualTo(100);
    assertThat(recording.signal().names()).containsExactly("ch1", "ch2");
    assertThat(RecordingContents.of(recording).rows()).containsExactly("[1.5, -2.0]", "[3.0, 4.0]");
  }

  @Test
  void aBadFirstRowIsRefusedAndNotTakenForAHeader() {
    assertThatThrownBy(() -> RecordingContents.of(open("1.5,x\n3,4\n5,6\n", "rate", "100")))
        .hasMessageContaining("line 1, column 2");
  }

  @Test
  void withNoTimeACounterShowsGapsAndEmptyRowsAreReported() throws IOException {
    String text =
        "packet,a\n\n" + rows(300, i -> (i < 20 ? i : i + 3) % 256 + (i == 5 ? ",1\n," : ",1"));
    RecordingContents contents = RecordingContents.of(open(text, "rate", "250"));
    assertThat(contents.gaps()).containsExactly("20+3");
    assertThat(contents.notices()).contains("empty rows are skipped, first at line 9");
  }

  @Test
  void takesPlainTimeForMillisecondsWhereSecondsAreTooSlow() throws IOException {
    Recording recording = open("time,a\n" + rows(20, i -> 4 * i + ",1"));
    assertThat(recording.signal().rateHz()).isEqualTo(250);
    assertThat(recording.notices()).singleElement().asString().contains("milliseconds", "time_s");
    assertThat(open("time_s,a\n" + rows(20, i -> 4 * i + ",1")).signal().rateHz()).isEqualTo(0.25);
  }

  @Test
  void readsASpreadsheetsDateNumbers() throws IOException {
    Recording recording = open("date,a\n" + rows(50, i -> (45_356.5 + i / 86_400.0) + ",1"));
    assertThat(recording.signal().rateHz()).isEqualTo(1);
  }

  @Test
  void findsTimeAndLabelsWithNoHeader() throws IOException {
    Recording recording =
        open(rows(40, i -> i * 2 / 1000.0 + "," + i % 3 + ",fist"), "label-column", "3");
    assertThat(recording.signal().rateHz()).isEqualTo(500);
    assertThat(RecordingContents.of(recording).rows())
        .hasSize(40)
        .startsWith("[0.0]fist", "[1.0]fist");
  }

  @Test
  void keepsWhatIsNoElectrodeOutOfTheSignal() throws IOException {
    String text =
        "timestamp,Sample,emg (µV),acc_x,trigger,pose,who\n1000,7,1.5,0.25,0,rest,Al\n1004,8,2,0.5,3,fist,Al\n";
    Recording recording = open(text, "label-column", "POSE");
    assertThat(recording.signal().channels()).containsExactly(new Channel("emg", "uV"));
    assertThat(recording.auxiliaries()).containsExactly("Sample", "acc_x", "trigger", "timestamp");
    assertThat(RecordingContents.of(recording).notices())
        .contains("milliseconds", "\"acc_x\"", "text: column \"who\"");
    try (Cursor cursor = recording.read()) {
      cursor.next();
      cursor.next();
      assertThat(cursor.auxiliaries()).containsExactly(8, 0.5f, 3, 0.004f);
      assertThat(cursor.label()).isEqualTo("fist");
    }
    assertThatThrownBy(() -> open(text, "label-column", "pos"))
        .hasMessageContaining("did you mean pose?");
  }

  @Test
  void plainCsvAndLoneMotionSensorsKeepTheirChannels() throws IOException {
    assertThat(
            open("time,emg (mV),ax,acc_y,index,t\n0,1,2,3,0.5,4\n0.01,1,2,3,0.7,2\n")
                .signal()
                .names())
        .containsExactly("emg (mV)", "ax", "acc_y", "index", "t");
    assertThat(open("t,ax,ay\n0,1,2\n0.01,1,2\n").signal().names()).containsExactly("ax", "ay");
  }

  @Test
  void theGivenRateWinsOverJitterAndStallsButNotOverLosses() throws IOException {
    Random random = new Random(1);
    IntFunction<String> row =
        i -> {
          int sent = 4 * (i < 2000 ? i : i + 100);
          int arrived = i >= 1000 && i < 1050 ? 4200 : sent + random.nextInt(10);
          return (50_000 + arrived) + ",1";
        };
    Recording recording = open("timestamp,a\n" + rows(3000, row), "rate", "250");
    assertThat(recording.signal().rateHz()).isEqualTo(250);
    assertThat(RecordingContents.of(recording).gaps()).containsExactly("2000+100");
    RecordingContents slower =
        RecordingContents.of(open("time,a\n" + rows(50, i -> i / 100.0 + ",1"), "rate", "250"));
    assertThat(slower.gaps()).isEmpty();
    assertThat(slower.notices()).contains("suggest 100 Hz");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,a,b\n0,1,2\n1,1,2\n2,1",
        "time,a\n0,1\n1,1\n2,1e-",
        "time,a,label\n0,1,fist\n1,1,fist\n2,1,fi"
      })
  void readsUpToACutOffLastRow(String text) throws IOException {
    RecordingContents contents = RecordingContents.of(open(text));
    assertThat(contents.rows()).hasSize(2);
    assertThat(contents.notices()).contains("line 4, is cut off");
  }

  @Test
  void readsTheNamedCodePageInsideAZip() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      Path file = zip.getPath("take.csv");
      Files.writeString(file, "time,a,label\n0,1,кулак\n1,2,\n", Charset.forName("windows-1251"));
      assertThat(RecordingContents.of(open(file, "encoding", "windows-1251")).rows())
          .startsWith("[1.0]кулак");
      assertThatThrownBy(() -> open(file, "encoding", "russian?"))
          .hasMessageContaining("--encoding");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "r_1, 17150, 199967.778",
    "r_3, 21430, 200209.497",
    "r_7, 22594, 201616.891",
    "r_9, 18631, 202097.417"
  })
  void readsARealCytonWithOrWithoutItsRate(String run, int samples, double start) {
    Optional<Path> file = SharedData.find("cyton/s_04_29_25/" + run + "/exg.csv");
    assumeTrue(file.isPresent());
    for (Recording recording : List.of(open(file.get()), open(file.get(), "rate", "250"))) {
      assertThat(recording.signal()).hasToString("samples 8 at 250 Hz");
      assertThat(recording.startSeconds()).isEqualTo(start);
      RecordingContents contents = RecordingContents.of(recording);
      assertThat(contents.rows()).hasSize(samples);
      assertThat(contents.gaps()).isEmpty();
    }
  }

  @Test
  void damageIsReadOrRefused() {
    byte[] dated =
        ("when;a;note\n" + rows(6, i -> "1/2/2024 10:00:00.0" + i + "+01:00;1,5;x"))
            .getBytes(UTF_8);
    Damage.check(dated, folder.resolve("d.csv"), file -> RecordingContents.of(open(file)));
    byte[] bare = rows(17, i -> 4 * i + "," + i % 5).getBytes(UTF_8);
    Damage.check(
        bare, folder.resolve("d.csv"), file -> RecordingContents.of(open(file, "rate", "250")));
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private Recording open(String text, String... hints) throws IOException {
    return open(Files.writeString(folder.resolve("take.csv"), text), hints);
  }

  private static Recording open(Path file, String... hints) {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < hints.length; i += 2) {
      values.put(hints[i], hints[i + 1]);
    }
    return new CsvFormat().openAll(file, new Hints(values)).get(0);
  }
}
