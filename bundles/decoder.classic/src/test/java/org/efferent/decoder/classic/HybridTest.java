package org.efferent.decoder.classic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;

class HybridTest {
  private static final Signal INPUT = Signal.samples(20, 2).features(1);
  private static final Signal CLASSES = Signal.named(Kind.CLASSES, 20, List.of("same", "unlike"));

  /** Exclusive or, sheared so that the network is right only if its whitening is undone. */
  private static List<Example> examples(long seed) {
    Random random = new Random(seed);
    return Stream.generate(
            () -> {
              int a = random.nextInt(2);
              int b = random.nextInt(2);
              double x = a + 0.1 * random.nextGaussian();
              double y = b + 0.1 * random.nextGaussian();
              float[] frame = {(float) (500 + x), (float) (0.01 * (y + 2 * x))};
              return new Example(frame, Trainings.oneHot(a ^ b, 2));
            })
        .limit(400)
        .toList();
  }

  private static long rightOf400(Map<String, ?> values) {
    Hybrid.Config settings = Settings.bind(Hybrid.Config.class, values);
    Hybrid hybrid = new Hybrid();
    Processor decoder =
        hybrid.open(
            settings,
            INPUT,
            hybrid.fit(settings, Trainings.of(INPUT, CLASSES, List.of(examples(1)))));
    return examples(2).stream()
        .filter(e -> e.truth()[Decisions.chosen(Streams.run(decoder, INPUT, e.frame())[0])] == 1)
        .count();
  }

  @Test
  void learnsWhatNoLineCanDivide() {
    assertThat(rightOf400(Map.of())).isGreaterThan(390);
    assertThat(rightOf400(Map.of("linear.share", 1))).isLessThan(320);
  }
}
