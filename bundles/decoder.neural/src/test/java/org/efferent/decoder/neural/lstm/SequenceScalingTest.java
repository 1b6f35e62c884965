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
    SequenceScaling scaling = new SequenceScaling(2, new float[1], new float[] {1});
    float[][] steps = scaling.newSequence();
    scaling.resample(new float[] {3, 6, 12, 99}, 3, scaling.evenEdges(), steps);
    assertThat(Tensor.of(steps).values()).containsExactly(new float[] {4, 10}, within(1e-5f));
    scaling.resample(new float[] {3, 6}, 2, new double[] {-1, 0.5, 2}, steps);
    assertThat(Tensor.of(steps).values()).containsExactly(new float[] {3, 6}, within(1e-5f));
  }

  @Test
  void theAxesOfASensorShareOneScale() {
    Signal input = Signal.samples(50, 3).windows(2, 1);
    SequenceScaling scaling =
        SequenceScaling.fit(List.<float[]>of(new float[] {1, 5, 2, 3, 3, 0}), input, 2);
    assertThat(scaling.mean()).containsExactly(2, 4, 1);
    assertThat(scaling.deviation()).containsExactly(1, 1, 1);
    scaling = SequenceScaling.fit(List.<float[]>of(new float[] {3, 0, 0, -3, 0, 0}), input, 2);
    assertThat(scaling.deviation()).containsOnly((float) Math.sqrt(3));
  }

  @Test
  void aRotationKeepsLengthsAndReachesItsLimitButNoFurther() {
    Lstm.Config settings =
        Settings.bind(Lstm.Config.class, Map.of("rotation.degrees", 40, "scale", 1, "noise", 0));
    SequenceScaling scaling = new SequenceScaling(2, new float[3], new float[] {1, 1, 1});
    GestureAugmenter augmenter =
        new GestureAugmenter(settings, scaling, true, new SplittableRandom(1));
    double widest = 0;
    for (int i = 0; i < 500; i++) {
      float[] v = augmenter.of(new float[] {1, 2, 2})[0];
      assertThat(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]).isCloseTo(9, within(1e-4f));
      widest = Math.max(widest, Math.acos(Math.min(1, (v[0] + 2 * v[1] + 2 * v[2]) / 9)));
    }
    assertThat(Math.toDegrees(widest)).isBetween(37.0, 40.01);
  }
}
