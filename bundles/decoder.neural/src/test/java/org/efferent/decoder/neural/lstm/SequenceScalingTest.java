package org.efferent.decoder.neural.lstm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Tensor;
import org.junit.jupiter.api.Test;

class SequenceScalingTest {
  @Test
  void aStepIsTheMeanOfItsShareOfTheGesture() {
    SequenceScaling framing = new SequenceScaling(2, new float[1], new float[] {1});
    float[][] steps = framing.newSequence();
    framing.resample(new float[] {3, 6, 12, 99}, 3, framing.evenEdges(), steps);
    assertThat(Tensor.of(steps).values()).containsExactly(new float[] {4, 10}, within(1e-5f));
    framing.resample(new float[] {3, 6}, 2, new double[] {-1, 0.5, 2}, steps);
    assertThat(Tensor.of(steps).values()).containsExactly(new float[] {3, 6}, within(1e-5f));
  }

  @Test
  void theAxesOfASensorShareOneScale() {
    Signal input = Signal.samples(50, 3).windows(2, 1);
    SequenceScaling framing =
        SequenceScaling.fit(List.<float[]>of(new float[] {1, 5, 2, 3, 3, 0}), input, 2);
    assertThat(framing.mean()).containsExactly(2, 4, 1);
    assertThat(framing.deviation()).containsExactly(1, 1, 1);
    framing = SequenceScaling.fit(List.<float[]>of(new float[] {3, 0, 0, -3, 0, 0}), input, 2);
    assertThat(framing.deviation()).containsOnly((float) Math.sqrt(3));
  }

  @Test
  void aRotationKeepsLengthsAndReachesItsLimitButNoFurther() {
    Lstm.Config settings =
        Settings.bind(Lstm.Config.class, Map.of("rotation.degrees", 40, "scale", 1, "noise", 0));
    SequenceScaling framing = new SequenceScaling(2, new float[3], new float[] {1, 1, 1});
    GestureAugmenter variations =
        new GestureAugmenter(settings, framing, true, new SplittableRandom(1));
    double widest = 0;
    for (int i = 0; i < 500; i++) {
      float[] v = variations.of(new float[] {1, 2, 2})[0];
      assertThat(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]).isCloseTo(9, within(1e-4f));
      widest = Math.max(widest, Math.acos(Math.min(1, (v[0] + 2 * v[1] + 2 * v[2]) / 9)));
    }
    assertThat(Math.toDegrees(widest)).isBetween(37.0, 40.01);
  }
}
