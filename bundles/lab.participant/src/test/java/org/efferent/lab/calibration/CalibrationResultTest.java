package org.efferent.lab.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.engine.profile.Entry;
import org.efferent.lab.calibration.Standing.Phase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrationResultTest extends CalibrationFixture {
  CalibrationResultTest(@TempDir Path home) {
    super(home);
  }

  @Test
  void aTopUpOffersItsModelsGesturesAndNamesNewOnes() {
    start("one", "activations", 1, "", "thumb");
    play(1100);
    train();
    assertThat(calibrations.offer("ann").gestures()).contains("fist");
    assertThat(calibrations.gesturesOf("ann", "one")).containsExactly("thumb");
    start("two", "", 1, "one");
    assertThat(calibrations.standing().cells())
        .extracting(Standing.Cell::gesture)
        .containsExactly("thumb");
    calibrations.cancel();
    start("three", "", 1, "one", "fist", "thumb");
    play(2100);
    assertThat(train().added()).containsExactly("fist");
  }

  @Test
  void aPatternIsEachElectrodesRmsWithoutOffsetOrDriftAlsoWhenReopened() {
    person.damage = values -> new float[] {values[0], values[1] / 2 - 40 + person.index / 50f};
    start("one", "", 2, "", "fist", "thumb");
    play(4100);
    assertThat(calibrations.patterns().levels()).isEmpty();
    train();
    calibrations.cancel();
    calibrations.open("ann", "one");
    GesturePatterns patterns = calibrations.patterns();
    assertThat(patterns.electrodes()).containsExactly("a", "b");
    Map.of("rest", 1.0, "fist", 10.0, "thumb", 20.0)
        .forEach(
            (gesture, size) -> {
              assertThat(patterns.levels().get(gesture).get(0))
                  .isCloseTo(size, withinPercentage(1));
              assertThat(patterns.levels().get(gesture).get(1))
                  .isCloseTo(size / 2, withinPercentage(1));
            });
  }

  @Test
  void aBriefGestureIsCuedOnceAfterEverydayMovementThatIsLabelledRest() {
    person.change(
        profile ->
            profile
                .with(new Entry("test.cutter", "cut", Map.of()))
                .merge("pipeline", Map.of("dsp", List.of("cut"))));
    assertThat(calibrations.offer("ann").brief()).isTrue();
    assertThat(calibrations.offer("ann").kinds()).containsExactly("classes");
    start("one", "", 1, "", "fist");
    play(500);
    assertThat(person.cue.label()).isEqualTo("everyday movement");
    play(700);
    assertThat(calibrations.standing().prompt().next()).isEqualTo("fist, once");
    play(400);
    assertThat(person.cue.label()).isEqualTo("fist");
    play(600);
    assertThat(calibrations.standing().phase()).isEqualTo(Phase.review);
    assertThat(labels("one.xdf"))
        .containsOnlyKeys("", "rest", "fist")
        .containsEntry("fist", 60)
        .hasEntrySatisfying("rest", count -> assertThat(count).isBetween(120, 121));
  }

  @Test
  void isLiveOnlyWhileItsModelAndDecoderAreInUse() {
    start("one", "", 1, "", "fist");
    play(1100);
    train();
    person.change(profile -> profile.with(new Entry("test.nearest", "other", Map.of())));
    for (String change : List.of("model=other.model", "model=", "decoder=other")) {
      calibrations.goLive();
      assertThat(calibrations.standing().phase()).isEqualTo(Phase.live);
      person.change(profile -> profile.set("pipeline." + change));
      assertThat(calibrations.standing().phase()).as(change).isEqualTo(Phase.trained);
    }
  }

  @Test
  void anEarlyCalibrationTrainsTheDecoderThatAStandInWaitsFor() {
    person.change(profile -> profile.with(new Entry("test.slow", "network", Map.of())));
    standIn.begin(person.profile(), "network");
    start("one", "", 2, "", "fist");
    play(2100);
    assertThat(train().decoder()).isEqualTo("network");
    calibrations.goLive();
    assertThat(person.profile().pipeline().settings()).containsEntry("decoder", "network");
  }

  @Test
  void aCuedCalibrationIsTrainedAfterARestartAndItsMatrixSeenAfterAnother() {
    start("one", "", 3, "", "fist", "thumb");
    play(6100);
    calibrations.redo("fist", 2);
    play(1100);
    calibrations = new GuidedCalibrations(services);
    assertThat(calibrations.past("ann"))
        .extracting(PastCalibration::trained)
        .containsExactly(false);
    calibrations.open("ann", "one");
    assertThat(calibrations.standing().phase()).isEqualTo(Phase.review);
    calibrations.redo("thumb", 3);
    play(1100);
    Report report = train();
    assertThat(report.recordings()).containsExactly("one.xdf", "one-2.xdf", "one-3.xdf");
    assertThat(report.confusion().get(0).counts())
        .containsExactly(List.of(120, 0, 0, 0), List.of(0, 120, 0, 0), List.of(0, 0, 120, 0));
    assertThat(folder.resolve("one.cued.json")).doesNotExist();

    calibrations = new GuidedCalibrations(services);
    assertThat(calibrations.past("ann")).extracting(PastCalibration::trained).containsExactly(true);
    calibrations.open("ann", "one");
    assertThat(calibrations.standing().result().confusion()).isEqualTo(report.confusion());
    calibrations.goLive();
    assertThat(calibrations.standing().phase()).isEqualTo(Phase.live);
    assertThatThrownBy(() -> calibrations.open("bob", "one"))
        .hasMessageContaining("does not exist");
  }

  @Test
  void aPausedCalibrationOfFingersGoesOnAfterARestart() throws IOException {
    start("one", "activations", 2, "", "fist", "thumb");
    play(2500);
    calibrations.pause();
    play(0);
    calibrations = new GuidedCalibrations(services);
    calibrations.open("ann", "one");
    assertThat(calibrations.standing().secondsLeft()).isEqualTo(2);
    calibrations.resume();
    play(2100);
    assertThat(train().heldOut()).containsEntry("accuracy", 1.0);
    Files.writeString(folder.resolve("cut.cued.json"), "{\"version\": 1}");
    assertThatThrownBy(() -> calibrations.open("ann", "cut")).hasMessageContaining("is damaged");
  }
}
