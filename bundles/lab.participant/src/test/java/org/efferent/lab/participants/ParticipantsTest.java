package org.efferent.lab.participants;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.zip.ZipInputStream;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.editing.Edits;
import org.efferent.lab.editing.ProfileModels;
import org.efferent.lab.library.HomeLibrary;
import org.efferent.lab.sitting.Provenance;
import org.efferent.support.DraftFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleContext;

class ParticipantsTest {
  private static final String RESULT =
      """
      {"version": 1, "name": "t", "participant": "A",
       "provenance": {"participant": "A", "model": "one.model", "modelOwner": "A"}}""";

  @TempDir Path home;
  private SittingFixture lab;
  private Participants participants;
  private Path model;

  @BeforeEach
  void start() throws IOException {
    lab = new SittingFixture(home);
    BundleContext context =
        (BundleContext)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {BundleContext.class},
                (proxy, method, arguments) -> home.toString());
    participants = new Participants(lab.sitting, new HomeLibrary(null, context));
    model = lab.put("A/one.model", "A's model");
    lab.put("A/one.calibration.json", "{\"version\": 1, \"recordings\": [\"one.xdf\"]}");
    lab.put("A/one.xdf", "A's signal");
    lab.put("A/t.test.json", RESULT);
    lab.put("B/one.xdf", "B's signal");
    lab.sitting.choose("A");
    lab.use(model);
  }

  private Path at(String path) {
    return lab.shelves.participants().resolve(path);
  }

  @Test
  void aRenameTakesTheChoiceTheModelTheResultsAndTheProfilesAlong() throws IOException {
    Path profile = home.resolve("profiles/kept.json");
    DraftFile.write(profile, "// Mine.\n" + ProfileFile.format(lab.running));
    FileTime made = Files.getLastModifiedTime(at("A/t.test.json"));
    participants.rename("a", "P01");
    assertThat(lab.sitting.provenance())
        .isEqualTo(new Provenance("P01", "", "", "one.model", "P01"));
    assertThat(at("P01/t.test.json")).content().contains("P01").doesNotContain("\"A\"");
    assertThat(Files.getLastModifiedTime(at("P01/t.test.json"))).isEqualTo(made);
    assertThat(profile).content().startsWith("// Mine.");
    assertThat(ProfileModels.all(ProfileFile.read(profile))).containsExactly(at("P01/one.model"));
    assertThatThrownBy(() -> participants.rename("P01", "b")).hasMessageContaining("merge");
    participants.rename("P01", "p01");
    assertThat(lab.shelves.participants().toFile().list()).containsExactlyInAnyOrder("p01", "B");
  }

  @Test
  void aMergeOverwritesNothingAndAModelKeepsItsOwnRecording() {
    participants.merge("A", "B");
    assertThat(at("A")).doesNotExist();
    assertThat(at("B/one.xdf")).hasContent("B's signal");
    assertThat(at("B/one 2.xdf")).hasContent("A's signal");
    assertThat(at("B/one 2.calibration.json")).content().contains("one 2.xdf");
    assertThat(at("B/t.test.json")).content().contains("one 2.model");
    assertThat(lab.sitting.provenance()).isEqualTo(new Provenance("B", "", "", "one 2.model", "B"));
  }

  @Test
  void aMovedModelTakesItsReportAndIsUnloaded() {
    participants.move("A", List.of("one.model"), "C");
    assertThat(at("C").toFile().list())
        .containsExactlyInAnyOrder("one.model", "one.calibration.json");
    assertThat(lab.sitting.provenance().model()).isEmpty();
  }

  @Test
  void aMovedResultStillSaysWhoseModelItTested() {
    participants.move("A", List.of("t.test.json"), "B");
    assertThat(at("B/t.test.json"))
        .content()
        .contains("\"participant\":\"B\"", "\"modelOwner\":\"A\"");
  }

  @Test
  void aRemovalIsUndoneAfterARenameAndBesideANewFileOfThatName() throws IOException {
    String id = participants.remove("A", List.of("one.xdf"));
    lab.put("A/one.xdf", "later");
    participants.rename("A", "P01");
    assertThat(participants.removals())
        .singleElement()
        .extracting("participant", "files")
        .containsExactly("P01", List.of("one.xdf"));
    participants.restore(id);
    assertThat(at("P01/one.xdf")).hasContent("later");
    assertThat(at("P01/one 2.xdf")).hasContent("A's signal");
    assertThatThrownBy(() -> participants.restore(id)).hasMessageContaining("no removal");
  }

  @Test
  void aRemovedParticipantComesBackWhole() {
    String id = participants.remove("A");
    assertThat(at("A")).doesNotExist();
    assertThat(lab.sitting.provenance()).isEqualTo(new Provenance("guest", "", "", "", ""));
    participants.restore(id);
    assertThat(at("A").toFile().list()).hasSize(4);
    assertThat(at("A/t.test.json")).hasContent(RESULT);
  }

  @Test
  void nothingMovesUnderAReplayOrWorkOrOutOfTheLibrary() {
    assertThatThrownBy(() -> participants.remove("A", List.of("../B/one.xdf")))
        .hasMessageContaining("has no file");
    assertThatThrownBy(() -> participants.remove("A", List.of())).hasMessageContaining("no file");
    assertThatThrownBy(() -> participants.remove("..")).hasMessageContaining("no participant");
    assertThatThrownBy(() -> participants.merge("A", "a")).hasMessageContaining("the same");
    lab.run(Edits.replaying(lab.running, at("A/./one.xdf")));
    assertThatThrownBy(() -> participants.rename("A", "C")).hasMessageContaining("being replayed");
    lab.floor.take("a test");
    assertThatThrownBy(() -> participants.remove("B")).hasMessageContaining("under way");
  }

  @Test
  void aZipHoldsOnePersonsFilesAlone() throws IOException {
    Files.createSymbolicLink(at("B/linked.xdf"), at("A/one.xdf"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    participants.export("b", bytes);
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(zip.getNextEntry().getName()).isEqualTo("B/one.xdf");
      assertThat(zip.readAllBytes()).asString(UTF_8).isEqualTo("B's signal");
      assertThat(zip.getNextEntry()).isNull();
    }
  }
}
