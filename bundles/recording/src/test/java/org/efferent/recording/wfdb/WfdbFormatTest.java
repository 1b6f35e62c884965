package org.efferent.recording.wfdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.efferent.recording.rate.FormulaRecording.rows;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.recording.rate.FormulaRecording.Row;
import org.efferent.testkit.Damage;
import org.efferent.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WfdbFormatTest {
  private static final String HEADER =
      """
      # a comment
      r 2 500 3
      a.dat 16+2 10(5)/uV 8 0 15 0 0 flexor carpi
      b.dat 212 2 12 0 0 77 0 extensor
      """;

  private final WfdbFormat format = new WfdbFormat();

  private static Path shared(String name) {
    return SharedData.find("formats/wfdb/" + name).orElseGet(() -> abort("no shared data"));
  }

  private static Path record(Path folder, String header) throws IOException {
    Files.write(folder.resolve("a.dat"), HexFormat.of().parseHex("eeee0f000080fbff"));
    Files.write(folder.resolve("b.dat"), HexFormat.of().parseHex("02f1fe0008"));
    return Files.writeString(folder.resolve("r.hea"), header);
  }

  private static List<String> noticesAtTheEnd(Recording recording) {
    try (Cursor cursor = recording.read()) {
      while (cursor.next()) {
        assertThat(cursor.index()).isNotNegative();
      }
      return cursor.notices();
    }
  }

  @Test
  void severalFilesWithOffsetsBaselinesAndInvalidSamples(@TempDir Path folder) throws IOException {
    Recording recording = format.open(record(folder, HEADER));
    assertThat(recording.signal().channels().get(0))
        .isEqualTo(new Channel("flexor carpi", "uV", -13.3f, 12.2f));
    assertThat(rows(recording))
        .extracting(Row::sample)
        .containsExactly(List.of(1f, 129f), List.of(Float.NaN, -1f), List.of(-1f, Float.NaN));
    assertThat(noticesAtTheEnd(recording)).singleElement().asString().contains("checksum");
  }

  @Test
  void aShortFileReadsUpToItsEnd(@TempDir Path folder) throws IOException {
    Recording recording = format.open(record(folder, HEADER.replace("500 3", "500 9999999999")));
    assertThat(rows(recording)).hasSize(3);
    assertThat(recording.notices()).singleElement().asString().contains("cut off");
  }

  @Test
  void skewAndSeveralSamplesAFrame(@TempDir Path folder) throws IOException {
    assertThat(rows(format.open(record(folder, "r 1 10\nb.dat 212:1 1"))))
        .extracting(row -> row.sample().get(0))
        .containsExactly(-2f, Float.NaN, Float.NaN);
    Recording doubled = format.open(record(folder, "r 1 10\nb.dat 212x2 1"));
    assertThat(doubled.signal().rateHz()).isEqualTo(20);
    assertThat(rows(doubled)).extracting(row -> row.sample().get(0)).containsExactly(258f, -2f);
  }

  @Test
  void aHeaderCannotReachOutsideItsFolder(@TempDir Path folder) throws IOException {
    record(folder, HEADER);
    Path inside = Files.createDirectory(folder.resolve("inside"));
    Files.createSymbolicLink(inside.resolve("link.dat"), folder.resolve("a.dat"));
    for (String name : List.of("../a.dat", folder.resolve("a.dat").toString(), "link.dat")) {
      Path header = Files.writeString(inside.resolve("r.hea"), "r 1\n" + name + " 16\n");
      assertThatThrownBy(() -> format.open(header))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("not in its folder");
    }
  }

  @Test
  void onlyHeadersAreRecognised() {
    assertThat(format.recognises(HEADER.getBytes(UTF_8))).isTrue();
    assertThat(format.recognises("1 2 3\n4.e2 16 6\n".getBytes(UTF_8))).isFalse();
    assertThat(format.recognises("time 1 2\n0.1 16 6\n".getBytes(UTF_8))).isFalse();
  }

  @Test
  void damageIsReadOrRefused(@TempDir Path folder) throws IOException {
    Path header = record(folder, HEADER);
    Path signals = folder.resolve("b.dat");
    Damage.check(Files.readAllBytes(signals), signals, file -> rows(format.open(header)));
    Damage.check(HEADER.getBytes(UTF_8), record(folder, HEADER), file -> rows(format.open(file)));
  }

  private void assertReads(String header, String values, double gain) throws IOException {
    Recording recording = format.open(shared(header));
    List<List<Float>> expected =
        Files.readAllLines(shared(values)).stream()
            .map(line -> Stream.of(line.strip().split("\\s+", -1)))
            .map(row -> row.map(value -> (float) (Double.parseDouble(value) / gain)).toList())
            .toList();
    assertThat(rows(recording).stream().map(Row::sample).toList()).isEqualTo(expected);
    assertThat(noticesAtTheEnd(recording)).isEmpty();
  }

  @Test
  void formats16And212ReadAsWfdbReadsThem() throws IOException {
    assertReads("test01_00s.dat", "record-1a", 100);
    assertReads("100_3chan.hea", "record-2c", 1);
  }

  @Test
  void grabMyoIsLabelledByItsName() {
    Recording recording = format.open(shared("session1_participant1_gesture10_trial5.hea"));
    List<Row> rows = rows(recording);
    assertThat(recording.signal()).hasToString("samples 32 at 2048 Hz");
    assertThat(rows.size()).isEqualTo(10_240);
    assertThat(rows.get(0).label()).isEqualTo("gesture10");
    assertThat(recording.tags()).isEqualTo(Map.of("day", "1", "person", "1", "repetition", "5"));
    assertThat(recording.notices()).singleElement().asString().contains("U1, U2, U3, U4");
    assertThat(noticesAtTheEnd(recording)).isEmpty();
  }
}
