package org.efferent.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Training;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;

class NearestMeanTest {
  private final NearestMean.Config config = Settings.bind(NearestMean.Config.class, Map.of());
  private final Signal input = Signal.named(Kind.FEATURES, 20, List.of("amplitude"));
  private final Training training =
      Trainings.of(
          input,
          Signal.named(Kind.CLASSES, 20, List.of("rest", "fist")),
          List.of(List.of(example(-1, 0), example(0, 0), example(1, 1), example(2, 1))));

  @Test
  void theBoundaryIsHalfwayBetweenTheMeans() {
    NearestMean type = new NearestMean();
    Processor decoder = type.open(config, input, type.fit(config, training));
    assertThat(Streams.run(decoder, input, new float[] {0.4f}, new float[] {0.6f}))
        .isDeepEqualTo(new float[][] {{1, 0}, {0, 1}});
  }

  @Test
  void itKeepsTheContract() {
    StageContract.checkTrainable(NearestMean::new, config, training);
  }

  private static Example example(float amplitude, int label) {
    return new Example(new float[] {amplitude}, Trainings.oneHot(label, 2));
  }
}
