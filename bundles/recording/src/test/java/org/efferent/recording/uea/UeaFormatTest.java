package org.efferent.recording.uea;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.api.Signal;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.recording.xdf.CursorContents;
import org.efferent.testkit.Damage;
import org.efferent.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UeaFormatTest {
  private static final String TEXT =
      """
      @problemName Letters
      # Two cases
      @dimensions 2
      @classLabel true a ü
      @data
      1,2,3:4,?,6:a

      7,8:9:ü
      """;

  @TempDir Path folder;

  private final UeaFormat format = new UeaFormat();

  private List<Recording> open(String text) throws IOException {
    return format.openAll(Files.writeString(folder.resolve("a.ts"), text), Hints.NONE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void readsATakeACase(String charset) throws IOException {
    byte[] bytes = TEXT.replace("\n", "\r\n").getBytes(Charset.forName(charset));
    assertThat(format.recognises(bytes)).isTrue();
    List<Recording> takes =
        format.openAll(
            Files.write(folder.resolve("a.ts"), bytes), new Hints(Map.of(Hints.RATE, "20")));
    assertThat(takes).extracting(Recording::name).containsExactly("a.ts#1", "a.ts#2");
    assertThat(takes.get(0).signal()).isEqualTo(Signal.samples(20, 2));
    assertThat(CursorContents.of(takes.get(0)).samples().get(1)).containsExactly(2, Float.NaN);
    CursorContents second = CursorContents.of(takes.get(1));
    assertThat(second.samples()).containsExactly(new float[] {7, 9}, new float[] {8, Float.NaN});
    assertThat(second.labels()).containsExactly("ü", "ü");
    assertThat(second.notices()).isEmpty();
  }

  @Test
  void readsANumberAsTheTarget() throws IOException {
    Recording take = open("\ufeff@targetLabel true\n@data\n1,2:0.5").get(0);
    assertThat(CursorContents.of(take).targets().get(1)).containsExactly(0.5f);
  }

  @Test
  void namesTheLineThatIsWrong() {
    assertThatThrownBy(() -> open(TEXT + "1,2:3")).hasMessageContaining("line 9: the case has 1");
    assertThatThrownBy(() -> open(TEXT + "1:2f:a")).hasMessageContaining("\"2f\" is not a number");
    assertThatThrownBy(() -> open(TEXT + "1:2:b")).hasMessageContaining("not in @classLabel");
  }

  @Test
  void readsTheHandwriting() {
    Path file =
        SharedData.find("handwriting/Handwriting_TEST.ts").orElseGet(() -> abort("no shared data"));
    List<Recording> takes = format.openAll(file, Hints.NONE);
    assertThat(takes).hasSize(850);
    assertThat(takes.get(0).signal()).isEqualTo(Signal.samples(50, 3));
    assertThat(takes.get(0).notices()).singleElement().asString().contains("--rate");
    assertThat(takes.stream().map(take -> CursorContents.of(take).labels().get(151)).distinct())
        .hasSize(26);
  }

  @Test
  void readsOrRefusesDamage() {
    Damage.check(
        TEXT.getBytes(UTF_8),
        folder.resolve("bad"),
        file -> format.openAll(file, Hints.NONE).forEach(CursorContents::of));
  }
}
