package org.efferent.lab.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.Clock;
import org.efferent.api.CommandLayout;
import org.efferent.engine.Cue;
import org.efferent.engine.State;
import org.efferent.engine.assembly.ModelFile;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Entry;
import org.efferent.lab.calibration.Protocol.GloveChoice;
import org.efferent.lab.calibration.Standing.Phase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrationTest extends CalibrationFixture {
  CalibrationTest(@TempDir Path home) {
    super(home);
  }

  @Test
  void goesFromCuesToLiveWithTheHandDisarmed() throws IOException {
    start("one", "", 3, "", "fist", "Rest", "thumb");
    assertThat(person.state).isEqualTo(State.DISARMED);
    assertThat(floor.activity()).isEqualTo("a calibration");
    play(6100);
    assertThat(floor.activity()).isEmpty();
    assertThat(person.cue).isEqualTo(Cue.NONE);

    Report report = train();
    calibrations.goLive();

    // Any label within the participant's 100 ms of reaction would put a count off the diagonal.
    assertThat(report.confusion().get(0).counts())
        .containsExactly(List.of(120, 0, 0, 0), List.of(0, 120, 0, 0), List.of(0, 0, 120, 0));
    assertThat(Json.readObject(Files.readAllBytes(folder.resolve("one.calibration.json"))))
        .containsEntry("recordings", List.of("one.xdf"));
    assertThat(person.profile().pipeline().settings())
        .containsEntry("model", folder.resolve("one.model").toString());
    assertThat(person.state).isEqualTo(State.DISARMED);
    assertThatThrownBy(() -> start("one", "", 1, "", "fist")).hasMessageContaining("is taken");
  }

  @Test
  void cuesSignedAxesAloneInPairsAndAsRamps() {
    person.change(profile -> profile.merge("pipeline", Map.of("limb", List.of("hand", "wrist"))));
    person.sizes.putAll(
        Map.of("supination", 30f, "supination, slowly harder", 30f, "open + pronation", 40f));
    start("one", "axes", 2, "", "supination", "open + pronation");
    play(2520);
    assertThat(person.cue.targets())
        .containsExactly(Map.entry("close", 0.0), Map.entry("pronation", -0.2));
    play(1600);

    List<String> truths =
        shelf.open(folder.resolve("one.xdf")).rows().stream()
            .map(row -> Arrays.toString(row.targets()))
            .distinct()
            .toList();
    // The ramp has ten steps of 60 ms, and its truth is 200 ms late, so it ends in the seventh.
    assertThat(truths)
        .containsExactly(
            "[NaN, NaN]",
            "[0.0, 0.0]",
            "[0.0, -1.0]",
            "[-1.0, 1.0]",
            "[0.0, -0.1]",
            "[0.0, -0.2]",
            "[0.0, -0.3]",
            "[0.0, -0.4]",
            "[0.0, -0.5]",
            "[0.0, -0.6]",
            "[0.0, -0.7]");
    assertThat(train().kind()).isEqualTo("axes");
  }

  @Test
  void aWristIsTaughtAroundItsRestOnceTheLimbHasIt() {
    assertThatThrownBy(() -> start("one", "trajectory", 1, "", "Pronation"))
        .hasMessageContaining(
            "moves wrist.rotation, which the limb lacks; add it to the pipeline's limb");
    person.change(profile -> profile.merge("pipeline", Map.of("limb", List.of("hand", "wrist"))));
    assertThatThrownBy(() -> start("one", "axes", 1, "", "thumb"))
        .hasMessageContaining("no movement of the limb");

    start("one", "trajectory", 2, "", "Pronation");
    play(200);
    assertThat(person.cue.targets())
        .containsEntry("wrist.rotation", 0.5)
        .containsEntry("index", 0.0);
    play(500);
    assertThat(person.cue.targets())
        .containsEntry("wrist.rotation", 1.0)
        .containsEntry("wrist.flexion", 0.5);
    play(1000);
    assertThat(person.cue.targets()).containsEntry("wrist.rotation", 0.75);
  }

  @Test
  void heldOutRepetitionIsNotTrainedOn() {
    start("one", "", 2, "", "fist", "thumb");
    play(2020);
    person.sizes.putAll(Map.of("fist", 19f, "thumb", 11f));
    play(2100);

    // Each gesture looks like the other in the other repetition, so only rest is right.
    assertThat(train().heldOut().get("accuracy")).isCloseTo(1 / 3.0, within(1e-9));
  }

  @Test
  void gestureThatASlowDecodersFigureLeavesOutIsNamed() {
    person.change(profile -> profile.with(new Entry("test.slow", "main", Map.of())));
    start("one", "", 2, "", "fist", "thumb");
    person.sizes.remove("fist");
    play(2020);
    person.sizes.putAll(Map.of("fist", 10f, "thumb", 1f));
    play(2100);

    assertThat(train().notes())
        .containsExactly(
            "This decoder trains slowly, so only repetition 2 was held out.",
            "fist has one repetition, so it is tested without having been trained on.",
            "thumb lacks that repetition, so it is not tested.");
  }

  @Test
  void redoneRepetitionKeepsItsSamplesAndLosesItsLabels() {
    start("one", "", 1, "", "fist", "thumb");
    play(2100);
    int samples = shelf.open(folder.resolve("one.xdf")).rows().size();

    calibrations.redo("fist", 1);
    play(1100);

    assertThat(labels("one.xdf")).containsOnlyKeys("", "rest", "thumb").containsEntry("rest", 20);
    assertThat(shelf.open(folder.resolve("one.xdf")).rows()).hasSize(samples);
    assertThat(labels("one-2.xdf")).containsEntry("fist", 40);
    Report report = train();
    assertThat(report.recordings()).containsExactly("one.xdf", "one-2.xdf");
    assertThat(report.heldOut()).isEmpty();
    assertThat(report.notes()).anyMatch(note -> note.contains("no held-out figure"));
  }

  @Test
  void eachFaultIsNamedAndDoesNotTrainUnlessKept() {
    start("one", "", 4, "", "fist");
    play(500);
    person.index += 10;
    play(900);
    spoil(values -> new float[] {values[0], 99}, 100);
    play(900);
    spoil(values -> new float[] {3, values[1]}, 400);
    play(300);
    person.sizes.clear();
    play(1000);

    assertThat(calibrations.standing().cells())
        .extracting(Standing.Cell::fault)
        .containsExactly(
            "10 samples were lost", "b was railed", "a was flat", "no more activity than at rest");
    assertThat(labels("one.xdf")).containsOnlyKeys("");
    assertThatThrownBy(calibrations::train).hasMessageContaining("no good repetition of fist");
    calibrations.keep("fist", 2);
    assertThat(train().recordings()).containsExactly("one.xdf");
    assertThat(labels("one.xdf")).containsEntry("fist", 40);
  }

  @Test
  void emergencyStopPausesAndIsNeverClearedHere() {
    start("one", "", 2, "", "fist");
    play(1700);
    person.stop();
    play(100);

    assertThat(person.cue).isEqualTo(Cue.NONE);
    assertThat(labels("one.xdf")).containsEntry("fist", 40);
    assertThatThrownBy(calibrations::resume).hasMessageContaining("emergency stop");
    assertThat(person.state).isEqualTo(State.STOPPED);
    person.disarm();
    calibrations.resume();
    play(1100);
    assertThat(calibrations.standing().phase()).isEqualTo(Phase.review);
  }

  @Test
  void silenceOrAnotherCuePauses() {
    start("one", "", 2, "", "fist");
    play(200);
    person.idle(6000);
    assertThat(calibrations.standing().problem()).startsWith("no signal");

    calibrations.resume();
    play(200);
    person.cue(new Cue("wave", Map.of()));
    play(20);
    assertThat(calibrations.standing().problem()).startsWith("something else gave a cue");
  }

  @Test
  void cancellingKeepsTheRecordingAndSavesNoModel() {
    start("one", "", 2, "", "fist");
    play(2100);
    calibrations.train();
    calibrations.cancel();
    play(0);
    assertThat(calibrations.standing().phase()).isEqualTo(Phase.review);

    calibrations.cancel();
    play(0);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("one.xdf", "one.cued.json");
    assertThat(labels("one.xdf")).containsEntry("fist", 80);
  }

  @Test
  void topUpAdaptsOneGestureAndKeepsTheOther() throws IOException {
    start("one", "", 1, "", "fist", "thumb");
    play(2100);
    train();
    person.sizes.put("fist", 17f);
    start("two", "", 2, "one", "fist");
    play(2100);

    Report report = train();

    assertThat(report.before().get("accuracy")).isCloseTo(1 / 3.0, within(1e-9));
    assertThat(report.heldOut()).containsEntry("accuracy", 1.0);
    assertThat(report.untested()).containsExactly("thumb");
    assertThat(
            ModelFile.read(folder.resolve("two.model")).fitted("main").parameters().truth().names())
        .containsExactly("fist", "rest", "thumb");
    Files.delete(folder.resolve("one.xdf"));
    assertThatThrownBy(() -> start("three", "", 2, "two", "fist"))
        .hasMessageContaining("would forget thumb");
    Files.writeString(folder.resolve("two.calibration.json"), "{\"version\":2,\"recordings\":[]}");
    assertThatThrownBy(() -> start("three", "", 2, "two")).hasMessageContaining("later version");
  }

  @Test
  void aTopUpStartsFromOnesOwnModelAndSaysSo() throws IOException {
    start("one", "", 1, "", "fist", "thumb");
    play(2100);
    train();
    calibrations.goLive();
    Protocol another =
        new Protocol(
            "bo", "x", "", List.of(), 1, TIMING, Protocol.RUNNING, Protocol.GloveChoice.NONE);
    assertThatThrownBy(() -> calibrations.start(another))
        .hasMessageContainingAll("belongs to", "ann");

    start("two", "", 1, Protocol.RUNNING, "fist");
    play(1100);
    train();
    assertThat(
            Json.readObject(Files.readAllBytes(folder.resolve("two.calibration.json")))
                .get("provenance"))
        .isEqualTo(
            Map.of(
                "participant",
                "ann",
                "replay",
                "",
                "replayOwner",
                "",
                "model",
                "one.model",
                "modelOwner",
                "ann"));
  }

  @Test
  void aReportOfVersionOneStillLeadsToItsRecordings() throws IOException {
    start("one", "", 2, "", "fist", "thumb");
    play(4100);
    train();
    Path report = folder.resolve("one.calibration.json");
    Path stored =
        Path.of(
            System.getProperty("efferent.checkout"),
            "run/tests/compatibility/stored/1/one.calibration.json");
    assertThat(Json.readObject(Files.readAllBytes(report)).keySet())
        .containsAll(Json.readObject(Files.readAllBytes(stored)).keySet());

    Files.write(report, Files.readAllBytes(stored));
    calibrations.open("ann", "one");
    assertThat(calibrations.standing().result().confusion()).isNotEmpty();
    start("two", "", 2, "one", "fist");
    play(2100);
    assertThat(train().recordings()).containsExactly("one.xdf", "two.xdf");
  }

  @Test
  void fingersGetTargetsAndNeedPoses() {
    assertThatThrownBy(() -> start("one", "activations", 2, "", "wave"))
        .hasMessageContaining("no finger pose is known");
    start("one", "activations", 2, "", "fist", "thumb");
    play(4100);

    List<MemoryRecordings.Row> rows = shelf.open(folder.resolve("one.xdf")).rows();
    assertThat(rows.get(150).targets()[0]).isNaN();
    assertThat(rows.get(190).targets()).containsExactly(1, 0, 0, 0, 0);
    assertThat(train().outputs()).containsOnlyKeys(CommandLayout.FINGERS);
  }

  @Test
  void gloveIsScaledByTheRangeThatWasLearnt() {
    CalibrationPlan calibration =
        CalibrationPlan.of(
            mirrored("trajectory", Map.of(), Map.of()), services.options(), services.shelves());
    GloveLabeller gloveLabeller =
        GloveLabeller.learnt(calibration, worn(calibration, 800), worn(calibration, 400));

    assertThat(gloveLabeller.spans(worn(calibration, 700)).get(0).targets()).containsOnly(0.25f);
    assertThat(gloveLabeller.spans(worn(calibration, 100)).get(0).targets()).containsOnly(1);
    assertThatThrownBy(
            () -> GloveLabeller.learnt(calibration, worn(calibration, 800), worn(calibration, 800)))
        .hasMessageContaining("thumb did not move");
  }

  @Test
  void classIsLabelledOnlyWhileTheGloveShowsIt() {
    CalibrationPlan calibration =
        CalibrationPlan.of(
            mirrored("classes", all(0), all(1)), services.options(), services.shelves());
    GloveLabeller gloveLabeller = GloveLabeller.set(calibration).orElseThrow();

    assertThat(gloveLabeller.spans(worn(calibration, 0.8f)))
        .extracting(RepetitionAttempt.Span::label)
        .containsOnly("fist");
    assertThat(gloveLabeller.spans(worn(calibration, 0.2f))).isEmpty();
  }

  @Test
  void failedGloveSpoilsOnlyTheRepetition() {
    // The glove's thread sleeps between tries, which would race a clock that sleeping moves.
    Clock steady =
        new Clock() {
          @Override
          public long nanos() {
            return person.clock.nanos();
          }

          @Override
          public void sleep(long nanos) {
            Clock.SYSTEM.sleep(nanos);
          }
        };
    Calibrations gloved =
        new GuidedCalibrations(
            new CalibrationServices(
                person,
                services.catalog(),
                services.recorder(),
                shelf,
                services.training(),
                floor,
                services.shelves(),
                steady,
                work::add,
                standIn));
    gloved.start(mirrored("trajectory", all(0), all(1)));
    play(4200);

    assertThat(gloved.standing().phase()).isEqualTo(Phase.review);
    assertThat(gloved.standing().cells().get(0).fault()).startsWith("the glove failed");
  }

  private static CueStep worn(CalibrationPlan calibration, float reading) {
    CueStep step = new CueStep(new Cue("fist", Map.of()), 0, 600, calibration, List.of());
    step.hearGlove(30, new float[] {reading, reading, reading, reading, reading});
    return step;
  }

  private static Map<String, Double> all(double reading) {
    Map<String, Double> readings = new HashMap<>();
    CommandLayout.FINGERS.forEach(finger -> readings.put(finger, reading));
    return readings;
  }

  private static Protocol mirrored(
      String kind, Map<String, Double> open, Map<String, Double> closed) {
    GloveChoice glove = new GloveChoice("glove", open, closed);
    return new Protocol("ann", "one", kind, List.of("fist"), 1, TIMING, "", glove);
  }
}
