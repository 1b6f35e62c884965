package org.efferent.lab.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.Demos;
import org.efferent.lab.editing.Editor.Consent;
import org.efferent.lab.sitting.Sitting;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditorTest {
  private static final Consent NONE = Consent.NONE;

  @TempDir Path home;
  private EditorFixture fixture;
  private Editor editor;
  private Profile first;

  @BeforeEach
  void start() throws IOException {
    fixture = new EditorFixture(home);
    editor = fixture.editor;
    fixture.run(fixture.profiles.read("toys"));
    first = fixture.running;
  }

  private static Entry entry(String type, String id) {
    return new Entry(type, id, Map.of());
  }

  @Test
  void eachEditOfTheWiringIsOneChange() {
    editor.edit(now -> Edits.add(now, entry("gain", "c"), "dsp", 1), NONE);
    assertThat(editor.layout().places()).containsEntry("dsp", List.of("a", "c", "b"));
    editor.edit(now -> Edits.move(now, "a", "dsp", 9), NONE);
    editor.edit(now -> Edits.replace(now, "c", entry("gain", "d")), NONE);
    editor.edit(now -> Edits.remove(now, "b"), NONE);
    editor.edit(now -> Edits.move(now, "second", "decoder", 0), NONE);

    assertThat(editor.layout().places())
        .containsEntry("dsp", List.of("d", "a"))
        .containsEntry("decoder", List.of("second"))
        .containsEntry("spares", List.of("first"));
    assertThat(editor.layout().undoable()).isEqualTo(5);
  }

  @Test
  void aSavedProfileDoesNotBringAnothersModel() throws IOException {
    String model = home.resolve("participants/A/one.model").toString();
    fixture.profiles.save(Branches.withModel(first, model), "kept", "", false);
    fixture.editor.sitting =
        (Sitting)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Sitting.class},
                (proxy, method, arguments) -> "B");
    assertThat(editor.switchTo("kept", Optional.empty(), NONE).misfit())
        .contains("one.model", "belongs to");
    assertThat(fixture.running).isEqualTo(first);
    assertThat(
            editor
                .switchTo("kept", Optional.empty(), new Editor.Consent(true, List.of()))
                .applied())
        .isTrue();
    assertThat(editor.layout().model()).isEmpty();
  }

  @Test
  void aSwitchTakesADevicesPortAndADemoThenOpensIt() {
    assertThat(editor.ports("toys"))
        .containsExactly(new DevicePort("source", "amp", "port", "auto", "Its port."));
    assertThatThrownBy(() -> editor.switchTo("toys", Optional.empty(), Map.of("a.gain", 2), NONE))
        .hasMessageContaining("has no port");
    try (Demos.Emulated demo = editor.emulate(first, Set.of())) {
      fixture.run(demo.profile());
      editor.switchTo("toys", Optional.empty(), Map.of("source.port", "COM7"), NONE);
      assertThat(fixture.setting("source", "port")).isEqualTo("COM7");
      assertThat(fixture.plugged).isEmpty();
    }
  }

  @Test
  void aRefusedEditLeavesNoTrace() {
    assertThatThrownBy(() -> editor.edit(now -> Edits.add(now, entry("amp", "c"), "dsp", 0), NONE))
        .hasMessageContaining("no DSP stage");
    assertThatThrownBy(() -> editor.edit(now -> Edits.add(now, entry("gain", "a"), "dsp", 0), NONE))
        .hasMessageContaining("taken");
    assertThatThrownBy(() -> editor.edit(now -> Edits.remove(now, "first"), NONE))
        .hasMessageContaining("replace it");

    assertThat(fixture.running).isEqualTo(first);
    assertThat(editor.layout().undoable()).isZero();
  }

  @Test
  void undoCoversTheLastFiftyChangesFromAnyFrontEnd() {
    for (int gain = 1; gain <= 60; gain++) {
      fixture.run(fixture.running.set("a.gain=" + gain));
    }
    assertThat(editor.layout().undo()).isEqualTo("set a.gain to 59");
    for (int gain = 59; gain >= 10; gain--) {
      editor.undo(NONE);
      assertThat(fixture.setting("a", "gain")).isEqualTo((double) gain);
    }
    assertThatThrownBy(() -> editor.undo(NONE)).hasMessageContaining("no change to undo");
  }

  @Test
  void aRefusedUndoSaysWhyAndLosesNothing() {
    editor.edit(now -> now.set("a.gain=2"), NONE);
    fixture.refusal = "the port is missing";
    assertThatThrownBy(() -> editor.undo(NONE)).hasMessage("the port is missing");
    fixture.refusal = "";
    fixture.run(fixture.running.set("a.gain=3"));

    editor.undo(NONE);
    assertThat(fixture.setting("a", "gain")).isEqualTo(2.0);
    editor.undo(NONE);
    assertThat(fixture.running).isEqualTo(first);
  }

  @Test
  void aModelThatDoesNotFitBecomesAnOfferToCalibrate() {
    UnaryOperator<Profile> edit =
        now -> now.set("a.gain=2").set("pipeline.model=" + home + "/gone");

    assertThat(editor.edit(edit, NONE).misfit()).contains("no such model");
    assertThat(fixture.running).isEqualTo(first);

    assertThat(editor.edit(edit, new Consent(true, List.of())).applied()).isTrue();
    assertThat(fixture.running.pipeline().settings())
        .containsEntry("model", "")
        .containsEntry("calibrate", true);
    assertThat(fixture.setting("a", "gain")).isEqualTo(2.0);
  }

  @Test
  void moreStimulationNeedsConsentToItsVeryNumbersEvenByUndo() {
    fixture.run(
        Edits.add(first, new Entry("stimulator", "fes", Map.of("limit", 20)), "actuators", 0));
    List<String> asked = editor.edit(now -> now.set("fes.limit=25"), NONE).raises();
    assertThat(asked).containsExactly("fes: greatest current from 20 to 25 mA on ch1");
    assertThat(editor.edit(now -> now.set("fes.limit=52"), new Consent(false, asked)).applied())
        .isFalse();
    assertThat(fixture.setting("fes", "limit")).isEqualTo(20.0);

    assertThat(editor.edit(now -> now.set("fes.limit=25"), new Consent(false, asked)).applied())
        .isTrue();
    assertThat(editor.edit(now -> now.set("fes.limit=10"), NONE).applied()).isTrue();
    assertThat(editor.undo(NONE).applied()).isFalse();
    assertThat(fixture.setting("fes", "limit")).isEqualTo(10.0);
  }

  @Test
  void aReplayIsANewSourceEachTimeAndGivesWayToTheLiveOne() {
    editor.replay(home.resolve("take.csv"), NONE);
    Entry once = fixture.running.entry("source");
    editor.replay(home.resolve("take.csv"), NONE);
    assertThat(fixture.running.entry("source")).isNotEqualTo(once);
    editor.edit(now -> now.set("a.gain=2"), NONE);
    assertThat(ProfileFile.read(editor.save("mine", "", false)).entry("source").type())
        .isEqualTo("amp");

    editor.returnToLive(NONE);
    assertThat(fixture.running.entry("source")).isEqualTo(first.entry("source"));
    assertThat(fixture.setting("a", "gain")).isEqualTo(2.0);
  }

  @Test
  void aSavedProfileKeepsItsNameAsTextAndStaysInTheHomeFolder() {
    String name = "../<b>x</b>";
    Path file = editor.save(name, "One\n}{ two", false);

    assertThat(file).hasParent(home.resolve("profiles"));
    assertThat(fixture.profiles.find(name)).isEqualTo(file);
    assertThat(editor.profiles()).contains(new Profiles.Listed(name, "One }{ two", true));
    assertThat(editor.switchTo(name, Optional.empty(), NONE).applied()).isTrue();
    assertThatThrownBy(() -> editor.save(name, "", false)).hasMessageContaining("saved already");
    assertThat(editor.save(name, "", true)).isEqualTo(file);
    assertThatThrownBy(() -> editor.save("toys", "", true)).hasMessageContaining("shipped");
    assertThatThrownBy(() -> editor.switchTo(file.toString(), Optional.empty(), NONE))
        .hasMessageContaining("there is no profile");
  }

  @Test
  void aDemoEmulatesWhatASwitchBringsAndSavesNoneOfIt() throws IOException {
    Path shipped = fixture.profiles.folder();
    Files.writeString(
        shipped.resolve("wired.json"),
        EditorFixture.PROFILE.replace(
            "\"amp~source\": {}", "\"amp~source\": {\"port\": \"COM3\"}"));
    Files.writeString(
        shipped.resolve("exotic.json"), EditorFixture.PROFILE.replace("amp~", "exotic~"));
    try (Demos.Emulated demo = editor.emulate(first, Set.of())) {
      fixture.run(demo.profile());
      editor.edit(now -> now.set("a.gain=2"), NONE);
      assertThat(fixture.setting("source", "port")).isEqualTo("pty1");

      editor.switchTo("wired", Optional.empty(), NONE);
      assertThat(fixture.plugged)
          .containsExactly("pty2")
          .contains((String) fixture.setting("source", "port"));
      assertThat(editor.save("mine", "", false))
          .content()
          .contains("COM3")
          .doesNotContain("pty", "limit");
      assertThatThrownBy(() -> editor.switchTo("exotic", Optional.empty(), NONE))
          .hasMessageContaining("opens no real port unasked");

      editor.undo(NONE);
      assertThat(fixture.plugged)
          .containsExactly("pty3")
          .contains((String) fixture.setting("source", "port"));

      editor.edit(now -> now.set("source.port=COM4"), NONE);
      assertThat(fixture.running.entry("source").settings()).isEqualTo(Map.of("port", "COM4"));
      editor.undo(NONE);
    }
    assertThat(fixture.plugged).isEmpty();
  }
}
