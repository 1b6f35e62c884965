package org.efferent.dsp.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Training;
import org.efferent.dsp.ScipyReference;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;

class ProjectionTest {
  private static final Signal INPUT = Signal.samples(25, 3).features(5);
  private final float[][] frames =
      new Tensor(List.of(24, 15), ScipyReference.values("input")).rows();

  @Test
  void pcaMatchesScikitLearnOnEachChannel() {
    ScipyReference.assertMatches("pca", Streams.run(pca(4, INPUT, frames), INPUT, frames));
    StageContract.check(() -> pca(4, INPUT, frames), INPUT);
  }

  @Test
  void componentsThatTheDataLacksAreZero() {
    Signal input = Signal.samples(25, 2).features(2);
    // The first channel lies on a line, and the second is flat. The damaged frame does not count.
    float[][] line = {{-3, 7, 4, 7}, {3, 7, -4, 7}, {Float.NaN, 0, 0, 0}};
    assertThat(Streams.run(pca(3, input, line), input, new float[] {-3, 9, 9, 1})[0])
        .containsExactly(new float[] {9, 0, 0, 0, 0, 0}, within(1e-5f));
  }

  @Test
  void fineTuningKeepsTheAxes() {
    Pca.Config settings = Settings.bind(Pca.Config.class, Map.of("components", 4));
    Parameters first = new Pca().fit(settings, ScipyReference.training(INPUT, frames));
    Training other =
        Trainings.from(first, ScipyReference.training(INPUT, Streams.noise(INPUT, 30, 2)));
    Processor tuned = new Pca().open(settings, INPUT, new Pca().fit(settings, other));
    ScipyReference.assertMatches("pca", Streams.run(tuned, INPUT, frames));
  }

  @Test
  void pcaRefusesTooLittleDataAndTooManyFeatures() {
    assertThatThrownBy(() -> pca(4, INPUT, new float[][] {frames[0]}))
        .hasMessageContaining("too few");
    assertThatThrownBy(() -> pca(4, INPUT.features(3, 400), new float[0][]))
        .hasMessageContaining("1200 features");
  }

  @Test
  void theSpiralIsThePapersAndFillsAnySquare() {
    assertThat(spiral(25))
        .containsExactly(
            24, 9, 10, 11, 12, 23, 8, 1, 2, 13, 22, 7, 0, 3, 14, 21, 6, 5, 4, 15, 20, 19, 18, 17,
            16);
    assertThat(spiral(16)).containsExactly(9, 10, 11, 12, 8, 1, 2, 13, 7, 0, 3, 14, 6, 5, 4, 15);
    assertThat(spiral(1)).containsExactly(0);
    assertThatThrownBy(() -> spiral(20)).hasMessageContaining("16 or 25");
  }

  @Test
  void theSpiralKeepsChannelsApart() {
    Signal input = Signal.samples(25, 2).features(4);
    float[] frame = {0, 10, 1, 11, 2, 12, 3, 13};
    assertThat(Streams.run(ScipyReference.open(new Spiral(), Map.of(), input), input, frame)[0])
        .containsExactly(1, 11, 2, 12, 0, 10, 3, 13);
    StageContract.check(() -> ScipyReference.open(new Spiral(), Map.of(), input), input);
  }

  private static Processor pca(int components, Signal input, float[][] training) {
    return ScipyReference.fitted(new Pca(), Map.of("components", components), input, training);
  }

  private static float[] spiral(int features) {
    Signal input = Signal.samples(25, 1).features(features);
    float[] ranks = new float[features];
    for (int f = 0; f < features; f++) {
      ranks[f] = f;
    }
    return Streams.run(ScipyReference.open(new Spiral(), Map.of(), input), input, ranks)[0];
  }
}
