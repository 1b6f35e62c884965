package org.efferent.decoder.classic.hybrid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.scaling.Standardiser;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;

class RecordingDriftsTest {

  @Test
  void aDriftIsAClassInOneRecordingLessThatClassInAll() {
    Training training =
        Trainings.of(
            Signal.named(Kind.FEATURES, 20, List.of("x")),
            Signal.named(Kind.CLASSES, 20, List.of("a", "b")),
            List.of(
                List.of(example(0, 1, 0), example(2, 1, 0), example(9, Float.NaN, Float.NaN)),
                List.of(example(4, 1, 0), example(7, 0, 1))));
    Standardiser unchanged = Standardiser.ofGains(List.of(new float[] {-1}, new float[] {1}));
    ClassStatistics spread = new ClassStatistics(new float[][][] {{{0}, {2}, {4}}, {{7}}}, 1);

    assertThat(RecordingDrifts.of(training, unchanged, spread))
        .extracting(drift -> drift[0])
        .containsExactly(-1f, 2f, 0f);
  }

  private static Example example(float feature, float... truth) {
    return new Example(new float[] {feature}, truth);
  }
}
