package org.efferent.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Training;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;

class ScaleTest {
  private static final Signal INPUT = Signal.samples(100, 2);
  private static final float[][] SEEN = {{1_000_000, 7}, {1_000_004, 7}};
  private static final Scale.Config DEFAULTS = Settings.bind(Scale.Config.class, Map.of());

  private static Processor fitted(String method) {
    return ScipyReference.fitted(new Scale(), Map.of("method", method), INPUT, SEEN);
  }

  @Test
  void scalesOnALargeOffsetAndZeroesAConstant() {
    float[] frame = {1_000_006, 9};
    assertThat(Streams.run(fitted("zscore"), INPUT, frame)[0]).containsExactly(2, 0);
    assertThat(Streams.run(fitted("minmax"), INPUT, frame)[0]).containsExactly(1.5f, 0);
    StageContract.check(() -> fitted("zscore"), INPUT);
  }

  @Test
  void givesTheRowsOfAWindowOneScale() {
    Signal windows = Signal.samples(100, 1).windows(2, 1);
    Processor scale = ScipyReference.fitted(new Scale(), Map.of(), windows, new float[][] {{0, 4}});
    assertThat(Streams.run(scale, windows, new float[] {4, 6})[0]).containsExactly(1, 2);
  }

  @Test
  void keepsItsScaleWhenFineTuning() {
    Parameters before = new Scale().fit(DEFAULTS, ScipyReference.training(INPUT, SEEN));
    Training more =
        Trainings.from(before, ScipyReference.training(INPUT, Streams.noise(INPUT, 9, 1)));
    assertThat(new Scale().fit(DEFAULTS, more).tensors()).isEqualTo(before.tensors());
  }

  @Test
  void learnsNothingFromUnknownTruth() {
    Example unknown = new Example(SEEN[0], new float[] {Float.NaN});
    Signal truth = ScipyReference.training(INPUT, SEEN).truth();
    Training training = Trainings.of(INPUT, truth, List.of(List.of(unknown, unknown, unknown)));
    assertThatThrownBy(() -> new Scale().fit(DEFAULTS, training)).hasMessageContaining("only 0");
  }
}
