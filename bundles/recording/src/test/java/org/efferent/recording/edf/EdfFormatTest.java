package org.efferent.recording.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.efferent.recording.rate.FormulaRecording.rows;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.recording.rate.FormulaRecording.Row;
import org.efferent.testkit.Damage;
import org.efferent.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdfFormatTest {
  private final EdfFormat format = new EdfFormat();

  private Recording shared(String name) throws IOException {
    Path file = SharedData.find("formats/edf/" + name).orElseGet(() -> abort("no shared data"));
    assertThat(format.recognises(Arrays.copyOf(Files.readAllBytes(file), 4096))).isTrue();
    return format.open(file);
  }

  private static String pad(int width, String... fields) {
    StringBuilder text = new StringBuilder();
    for (String field : fields) {
      text.append(field).append(" ".repeat(width - field.length()));
    }
    return text.toString();
  }

  /** Two one-second records with 1.25 s between them, laid out from the specification. */
  private static byte[] discontinuous(String records) {
    String header =
        pad(8, "0")
            + pad(80, "X X X X", "Startdate X X X X")
            + pad(8, "01.01.85", "00.00.00", "1280")
            + pad(44, "EDF+D")
            + pad(8, records, "1")
            + pad(4, "4")
            + pad(16, "slow", "fast", "Trigger", "EDF Annotations")
            + pad(80, "", "", "", "")
            + pad(8, "\u00b5V", "mV", "", "")
            + pad(8, "100", "0", "0", "-1", "-100", "9", "9", "1")
            + pad(8, "-10", "0", "0", "-32768", "10", "9", "9", "32767")
            + pad(80, "", "", "", "")
            + pad(8, "1", "4", "4", "16")
            + pad(32, "", "", "", "");
    String first = "\1\0" + "\1\0\2\0\3\0\4\0" + "\0\0\0\0\7\0\7\0";
    String second = "\2\0" + "\5\0\6\0\7\0\10\0" + "\7\0\0\0\0\0\0\0";
    String notes = pad(32, "+0.5\24\24\0+1\0250.5\24a\24b\24") + pad(32, "+2.75\24\24");
    notes = notes.replace(' ', '\0');
    return (header + first + notes.substring(0, 32) + second + notes.substring(32))
        .getBytes(ISO_8859_1);
  }

  @Test
  void gapsRatesTriggersAndAnnotationsLineUpEvenInsideAZip(@TempDir Path folder)
      throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      Recording recording = format.open(Files.write(zip.getPath("a.edf"), discontinuous("2")));
      List<Row> rows = rows(recording);
      assertThat(recording.signal().channels())
          .containsExactly(new Channel("slow", "uV", -100, 100), new Channel("fast", "mV", 0, 9));
      assertThat(recording.startSeconds()).isEqualTo(0.5);
      assertThat(rows).extracting(Row::index).containsExactly(0L, 1L, 2L, 3L, 9L, 10L, 11L, 12L);
      assertThat(rows.get(3).sample()).containsExactly(-10f, 4f);
      assertThat(rows.get(4).sample()).containsExactly(-20f, 5f);
      assertThat(rows.get(4).auxiliaries()).containsExactly(7f);
      assertThat(recording.markers())
          .containsExactly(
              new Marker(0.5, 0.5, "a"),
              new Marker(0.5, 0.5, "b"),
              new Marker(0.5, Double.NaN, "7"),
              new Marker(2.5, Double.NaN, ""));
    }
  }

  @Test
  void anUnfinishedFileReadsUpToTheDamage(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.edf");
    Recording uncounted = format.open(Files.write(file, discontinuous("-1")));
    assertThat(rows(uncounted)).hasSize(8);
    assertThat(uncounted.notices()).anyMatch(notice -> notice.contains("does not count"));
    byte[] whole = discontinuous("2");
    Recording cut = format.open(Files.write(file, Arrays.copyOf(whole, whole.length - 40)));
    assertThat(rows(cut)).hasSize(4);
    assertThat(cut.notices()).contains("the file is cut off: 1 of its 2 records were read");
  }

  @Test
  void aHugeRecordIsRefused(@TempDir Path folder) throws IOException {
    byte[] bytes = discontinuous("2");
    System.arraycopy("99999999".getBytes(ISO_8859_1), 0, bytes, 256 + 4 * 216, 8);
    Path file = Files.write(folder.resolve("a.edf"), bytes);
    assertThatThrownBy(() -> format.open(file))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("claims 99999999 samples in a record");
  }

  @Test
  void aTableOfNumbersIsNotTakenForEdf() {
    assertThat(format.recognises("0       1.5     2\n".repeat(40).getBytes(ISO_8859_1))).isFalse();
  }

  @Test
  void damageIsReadOrRefused(@TempDir Path folder) {
    Damage.check(discontinuous("2"), folder.resolve("a.edf"), file -> rows(format.open(file)));
  }

  @Test
  void theGeneratorsEdf() throws IOException {
    Recording recording = shared("test_generator.edf");
    List<Row> rows = rows(recording);
    assertThat(recording.format()).isEqualTo("edf+");
    assertThat(recording.signal()).hasToString("samples 11 at 200 Hz");
    assertThat(rows.size()).isEqualTo(120_000);
    assertThat(rows.get(0).sample().get(0)).isCloseTo(99.9924f, within(1e-4f));
    assertThat(recording.markers()).extracting(Marker::seconds).containsExactly(0.0, 600.0);
  }

  @Test
  void mixedRatesAreBroughtToTheHighest() throws IOException {
    Recording recording = shared("test_generator.bdf");
    List<Row> rows = rows(recording);
    assertThat(recording.format()).isEqualTo("bdf+");
    assertThat(recording.signal()).hasToString("samples 5 at 1000 Hz");
    assertThat(rows.get(0).sample().get(0)).isCloseTo(31.4106f, within(1e-4f));
    assertThat(rows.get(29_999).sample()).doesNotContain(Float.NaN);
    assertThat(shared("test_generator_datarec_generator_2.bdf").notices())
        .containsExactly("signals at 400, 250, 487.5, 499.5 Hz were resampled to 500 Hz");
  }

  @Test
  void aSubsecondStartAnInvertedScaleAndUtf8() throws IOException {
    Recording recording = shared("test_subsecond.edf");
    assertThat(recording.signal()).hasToString("samples 1 at 128 Hz");
    assertThat(rows(recording).get(0).sample().get(0)).isCloseTo(6.2473f, within(1e-4f));
    assertThat(recording.markers().get(0).seconds()).isCloseTo(1.9511719, within(1e-9));
    assertThat(shared("test_utf8.edf").markers().get(2).text()).isEqualTo("中文测试八个字");
  }

  @Test
  void statusCodesAreTheStoredBitsWhateverTheRange(@TempDir Path folder) throws IOException {
    String header =
        "\u00ffBIOSEMI"
            + pad(80, "", "")
            + pad(8, "01.01.85", "00.00.00", "768")
            + pad(44, "24BIT")
            + pad(8, "1", "1")
            + pad(4, "2")
            + pad(16, "EMG", "Status")
            + pad(80, "", "")
            + pad(8, "uV", "uV", "-187470", "-187470", "187470", "187470")
            + pad(8, "-8388608", "-8388608", "8388607", "8388607")
            + pad(80, "", "")
            + pad(8, "3", "3")
            + pad(32, "", "");
    String record = "\0".repeat(9) + "\4\0\34" + "\0\0\34" + "\2\0\34";
    Path file = Files.writeString(folder.resolve("a.bdf"), header + record, ISO_8859_1);
    assertThat(format.open(file).markers())
        .map(marker -> marker.text())
        .containsExactly("4", "", "2");
  }

  @Test
  void bioSemisStatusIsNoElectrode() throws IOException {
    Recording recording = shared("biosemi.bdf");
    List<Row> rows = rows(recording);
    assertThat(recording.format()).isEqualTo("bdf");
    assertThat(recording.signal()).hasToString("samples 72 at 2048 Hz");
    assertThat(recording.auxiliaries()).containsExactly("Status");
    assertThat(rows.size()).isEqualTo(2048);
    assertThat(rows.get(0).sample().get(0)).isCloseTo(14660.582f, within(1e-3f));
    assertThat(rows.get(0).auxiliaries()).containsExactly(0f);
  }
}
