package org.efferent.decoder.classic.proportional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Take;
import org.efferent.api.training.Training;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;

/** Each movement has one muscle under two electrodes, whose log powers are the features. */
class SimultaneousTest {
  private static final Signal FEATURES =
      Signal.named(
          Kind.FEATURES, 20, IntStream.range(0, 8).mapToObj(e -> "e" + e + " x e" + e).toList());
  private static final Signal AXES =
      new Signal(
          Kind.TRAJECTORY,
          20,
          List.of(),
          List.of(new Channel("close", "", -1, 1), new Channel("flexion", "", -1, 1)),
          0);
  private static final float[][] SINGLES = {{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}};

  private final Random random = new Random(1);

  private float[] frame(float[] efforts) {
    float[] frame = new float[8];
    for (int e = 0; e < 8; e++) {
      double drive = Math.max(0, efforts[e / 4] * (e % 4 < 2 ? 1 : -1));
      frame[e] = (float) (Math.log(0.02 + drive * drive) + 0.3 * random.nextGaussian());
    }
    return frame;
  }

  private Training training(float[]... cues) {
    List<Example> examples = new ArrayList<>();
    for (float[] cue : cues) {
      for (int i = 0; i < (cues.length > 20 ? 2 : 60); i++) {
        examples.add(new Example(frame(cue), cue));
      }
    }
    return Trainings.of(FEATURES, AXES, List.of(examples));
  }

  private static Simultaneous.Config settings(Map<String, ?> values) {
    return Settings.bind(Simultaneous.Config.class, values);
  }

  private Processor trained(Map<String, ?> values, float[]... cues) {
    Simultaneous decoder = new Simultaneous();
    return decoder.open(settings(values), FEATURES, decoder.fit(settings(values), training(cues)));
  }

  /** The mean output once a held effort has settled. */
  private float[] held(Processor decoder, float... efforts) {
    float[] mean = new float[2];
    for (int i = 0; i < 120; i++) {
      float[] out = Streams.run(decoder, FEATURES, frame(efforts))[0];
      for (int axis = 0; i >= 20 && axis < 2; axis++) {
        mean[axis] += out[axis] / 100;
      }
    }
    return mean;
  }

  @Test
  void decodesCombinationsThatWereNeverRecorded() {
    Processor decoder = trained(Map.of(), SINGLES);
    for (float[] cue : new float[][] {{1, -1}, {-1, -1}, {0, 1}, {0, 0}}) {
      assertThat(held(decoder, cue)).containsExactly(cue, within(0.15f));
    }
    assertThat(decoder.note()).contains("made up");
    float[] without = held(trained(Map.of("combine", false), SINGLES), 1, -1);
    assertThat(without[0] - without[1]).isLessThan(1.05f);
  }

  @Test
  void gradesAMovementThatWasRecordedAtOneEffort() {
    Processor decoder = trained(Map.of(), SINGLES);
    assertThat(held(decoder, 0.2f, 0)[0]).isBetween(0.15f, 0.45f);
    assertThat(held(decoder, 0.4f, 0)[0]).isBetween(0.45f, 0.8f);
  }

  @Test
  void followsRecordedRamps() {
    float[][] ramp = new float[201][];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i] = new float[] {i / 100f - 1, 0};
    }
    Processor decoder = trained(Map.of(), ramp);
    for (float effort : new float[] {-0.8f, -0.3f, 0, 0.3f, 0.55f}) {
      assertThat(held(decoder, effort, 0)).containsExactly(new float[] {effort, 0}, within(0.1f));
    }
  }

  @Test
  void adaptationGetsPairsOnlyWhereNoneWereRecorded() {
    Take take = TakeWithPairs.of(training(SINGLES)).get(0);
    assertThat(TakeWithPairs.recorded(take).examples()).hasSize(300);
    assertThat(take.examples().stream().skip(300).map(e -> Arrays.toString(e.truth())).distinct())
        .containsExactlyInAnyOrder("[1.0, 1.0]", "[1.0, -1.0]", "[-1.0, 1.0]", "[-1.0, -1.0]");
    Training combined = training(SINGLES[0], SINGLES[1], SINGLES[3], new float[] {1, 1});
    assertThat(TakeWithPairs.of(combined)).isEqualTo(combined.takes());
  }

  @Test
  void refusesLabelsAndACalibrationWithoutRest() {
    Signal labels = Signal.named(Kind.CLASSES, 20, List.of("rest", "fist"));
    assertThatThrownBy(() -> new Simultaneous().preview(settings(Map.of()), FEATURES, labels))
        .hasMessageContaining("calibrate axes");
    assertThatThrownBy(() -> trained(Map.of(), SINGLES[1], SINGLES[2]))
        .hasMessageContaining("windows of rest");
  }

  @Test
  void keepsTheContract() {
    StageContract.checkTrainable(Simultaneous::new, settings(Map.of()), training(SINGLES));
  }
}
