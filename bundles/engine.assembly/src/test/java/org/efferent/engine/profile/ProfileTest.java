package org.efferent.engine.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileTest {
  private static final String TEXT =
      """
      // A comment, with µV in it.
      { "a.band~band": { "low.hz": 10.5, "order:int": 4, "names": ["x", "é"], },
        "a.vote~vote": { "size": 3 } }
      """;

  private final Profile profile = ProfileFile.parse(TEXT.getBytes(UTF_8));

  @TempDir Path folder;

  @Test
  void aProfileSurvivesBeingSaved() {
    assertThat(profile.entry("band").settings())
        .isEqualTo(Map.of("low.hz", 10.5, "order", 4, "names", List.of("x", "é")));
    ProfileFile.write(profile, folder.resolve("new/p.json"));
    assertThat(ProfileFile.read(folder.resolve("new/p.json"))).isEqualTo(profile);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void windowsEditorsMaySaveIt(String encoding) {
    byte[] saved = ("\uFEFF" + TEXT.replace("\n", "\r\n")).getBytes(Charset.forName(encoding));
    assertThat(ProfileFile.parse(saved)).isEqualTo(profile);
  }

  @Test
  void aCodePageMayHoldWesternSettingsAndAnyComment() {
    Charset cyrillic = Charset.forName("windows-1251");
    assertThat(
            ProfileFile.parse(
                ("// 50 µV – größer\r\n" + TEXT).getBytes(Charset.forName("windows-1252"))))
        .isEqualTo(profile);
    assertThat(ProfileFile.parse("{} // кулак".getBytes(cyrillic)).entries()).isEmpty();
    assertThatThrownBy(() -> ProfileFile.parse("{\"a~b\": {\"c\": \"кулак\"}}".getBytes(cyrillic)))
        .hasMessageContaining("save the file as UTF-8");
  }

  @Test
  void everyHalfSavedProfileIsRefusedInOneLine() {
    for (int length = 0; length < TEXT.strip().length(); length++) {
      byte[] half = TEXT.substring(0, length).getBytes(UTF_8);
      assertThatThrownBy(() -> ProfileFile.parse(half))
          .isInstanceOf(RefusedException.class)
          .hasMessageMatching("[^\n]+; [^\n]+")
          .hasMessageNotContaining("Source");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"a~x": {}, "b~x": {}}          | two entries have the id x
          {"a~x": {"k": 1, "k": 2}}       | is given twice
          {"ax": {}}                      | is not TYPE~ID
          {"a~x.y": {}}                   | cannot be an id
          {"a~x": 3}                      | between { and }
          {"a~x": {"k": null}}            | null is no value
          {"a~x": {"k": "C:\\models"}}    | backslash
          {":configurator:version": "2"}  | update Efferent
          {"a~x": {"k": NaN}}             | token 'NaN'; correct the JSON there
          {"a~x": {"k": `}}               | ('`'); correct the JSON there
          {} {}                           | after the last }
          []                              | not a JSON object
          """)
  void badTextIsRefused(String text, String reason) {
    assertThatThrownBy(() -> ProfileFile.parse(text.getBytes(UTF_8))).hasMessageContaining(reason);
  }

  @Test
  void limitsAreRefused() {
    assertThatThrownBy(() -> ProfileFile.parse(("{\"a\":" + "[".repeat(999)).getBytes(UTF_8)))
        .hasMessageContaining("deeper than 32");
    assertThatThrownBy(() -> ProfileFile.parse(new byte[2 << 20])).hasMessageContaining("1 MiB");
  }

  @Test
  void anAssignmentsIdEndsAtTheFirstDot() {
    assertThat(profile.set("band.low.hz=a=b").entry("band").settings())
        .containsEntry("low.hz", "a=b");
    assertThatThrownBy(() -> profile.set("bnad.order=2"))
        .hasMessageContaining("did you mean band?");
    assertThatThrownBy(() -> profile.set("order=2.5")).hasMessageContaining("ID.KEY=VALUE");
  }

  @Test
  void aSavedFileChangesOnlyWhatWasEditedAndOnlyOnceItIsWhole() throws IOException {
    Path file = Files.writeString(folder.resolve("p.json"), TEXT);
    Profile[] live = {profile.set("band.order=8")};
    List<String> reports = new ArrayList<>();
    try (ProfileWatch watch =
        new ProfileWatch(file, profile, edit -> live[0] = edit.apply(live[0]), reports::add)) {
      String edited = TEXT.replace("\"size\": 3", "\"size\": 5").replace("\"low.hz\": 10.5,", "");
      Files.writeString(file, edited.substring(0, 60));
      watch.poll();
      assertThat(reports).as("an editor may be in the middle of saving").isEmpty();
      watch.poll();
      assertThat(reports).singleElement().asString().contains("p.json: line 2");
      assertThat(live[0]).isEqualTo(profile.set("band.order=8"));

      Files.writeString(file, edited);
      watch.poll();
      watch.poll();
    }
    assertThat(live[0].entry("vote").settings()).isEqualTo(Map.of("size", 5));
    assertThat(live[0].entry("band").settings())
        .isEqualTo(Map.of("order", "8", "names", List.of("x", "é")));
    assertThat(reports).last().isEqualTo("");
  }
}
