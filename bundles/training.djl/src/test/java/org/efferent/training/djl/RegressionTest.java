package org.efferent.training.djl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.decoder.neural.cnn.Cnn;
import org.efferent.decoder.neural.gru.Gru;
import org.efferent.decoder.neural.inference.Kernels;
import org.efferent.decoder.neural.inference.MlpRunner;
import org.efferent.decoder.neural.learning.Descent;
import org.efferent.decoder.neural.learning.Gradients;
import org.efferent.decoder.neural.learning.Objective;
import org.efferent.decoder.neural.mlp.Mlp;
import org.efferent.decoder.neural.recipe.StartingWeights;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** Every feature follows one effort from -1 to 1, as do two targets of very different sizes. */
@EnabledIf("org.efferent.wrap.djl.Djl#isSupported")
class RegressionTest {
  private static final Signal PLAIN = Signal.samples(20, 2).features(4);
  private static final Signal TRUTH =
      new Signal(
          Kind.TRAJECTORY,
          20,
          List.of(),
          List.of(new Channel("thumb", "", 400, 600), new Channel("index", "", -0.01f, 0.01f)),
          0);
  private static final Map<String, Object> QUICK =
      Map.of("epochs", 3, "epoch.steps", 25, "batch", 16, "learning.rate", 0.01, "dropout", 0);
  private static final Map<String, Object> SMALL_CNN =
      Map.of("targets", "regress", "first.units", 16, "second.units", 16, "noise", 0, "drift", 0);

  private final Gradients gradients =
      new DjlGradients(
          List.of(new MlpArchitecture(), new CnnArchitecture(), new GruArchitecture()));
  private final Mlp mlp = new Mlp(gradients);

  @Test
  void theMlpInJavaGivesTheLogitsThatDjlGives() {
    Map<String, Tensor> weights =
        StartingWeights.random(MlpRunner.tensors(8, 3, 11, 2), new SplittableRandom(1));
    weights.put("hidden2.bias", Tensor.of(Streams.noise(Signal.samples(1, 11), 1, 2)[0]));
    float[] frame = Streams.noise(PLAIN, 1, 1)[0];
    float[] logits = new float[2];
    new MlpRunner(8, new Parameters(TRUTH, weights, Map.of()), Kernels.preferred())
        .decide(frame, logits);
    Objective objective = new Objective("mlp", Objective.Loss.SQUARED, 0.5, 0, 1, 1);
    try (Descent descent = gradients.open(objective, weights, Progress.NONE)) {
      Tensor expected = descent.predict(Map.of("frames", Tensor.of(new float[][] {frame})));
      assertThat(logits).containsExactly(expected.values(), within(1e-5f));
    }
  }

  @Test
  void theMlpRegressesAndFineTuningKeepsTheTargetsScaleAndRange() {
    Parameters fitted = assertRegresses(mlp, Map.of("units", 16), PLAIN);
    Mlp.Config idle = bind(mlp, Map.of("units", 16, "learning.rate", 1e-7, "epoch.steps", 1));
    Signal narrow = TRUTH.withChannels(List.of(new Channel("thumb", "", 590, 600)));
    List<Example> closed =
        IntStream.range(0, 20)
            .mapToObj(t -> new Example(frame(PLAIN, 1), new float[] {590 + t / 2f}))
            .toList();
    Parameters tuned =
        mlp.fit(idle, Trainings.from(fitted, Trainings.of(PLAIN, narrow, List.of(closed))));
    assertThat(decide(mlp.open(idle, PLAIN, tuned), PLAIN, 0)[0]).isCloseTo(500, within(20f));
  }

  @Test
  void theMlpThresholdsAndClassifies() {
    Mlp.Config settings = bind(mlp, Map.of("units", 16, "targets", "threshold"));
    Processor fingers = mlp.open(settings, PLAIN, mlp.fit(settings, training(PLAIN)));
    assertThat(fingers.output().kind()).isEqualTo(Kind.ACTIVATIONS);
    assertThat(decide(fingers, PLAIN, 0.8)).containsExactly(new float[] {1, 0}, within(0.2f));

    List<Example> take =
        IntStream.range(0, 30)
            .mapToObj(t -> new Example(frame(PLAIN, t % 3), Trainings.oneHot(t % 3, 3)))
            .toList();
    Signal names = Signal.named(Kind.CLASSES, 20, List.of("a", "b", "c"));
    Parameters fitted = mlp.fit(settings, Trainings.of(PLAIN, names, List.of(take, take)));
    for (int c = 0; c < 3; c++) {
      assertThat(Decisions.chosen(decide(mlp.open(settings, PLAIN, fitted), PLAIN, c)))
          .isEqualTo(c);
    }
  }

  @Test
  void theCnnRegressesFromPlainFeaturesAndSequences() {
    assertRegresses(new Cnn(gradients), SMALL_CNN, PLAIN);
    assertRegresses(new Cnn(gradients), SMALL_CNN, PLAIN.features(2).windows(4, 1));
  }

  @Test
  void theGruRegressesAloneAndWithItsFallback() {
    Map<String, Object> small =
        new HashMap<>(Map.of("targets", "regress", "mode", "streaming", "history.ms", 400));
    List.of("conv.maps", "encoder.units", "decoder.units", "linear.units")
        .forEach(layer -> small.put(layer, 16));
    assertRegresses(new Gru(gradients), small, PLAIN);
    // An untrained network leaves it all to the linear model.
    small.putAll(Map.of("fallback", true, "epoch.steps", 1, "learning.rate", 1e-7));
    assertRegresses(new Gru(gradients), small, PLAIN);
  }

  private static <C extends Annotation> Parameters assertRegresses(
      Trainable<C> decoder, Map<String, Object> changes, Signal input) {
    C settings = bind(decoder, changes);
    Parameters fitted = decoder.fit(settings, training(input));
    Processor running = decoder.open(settings, input, fitted);
    assertThat(running.output())
        .isEqualTo(TRUTH)
        .isEqualTo(decoder.preview(settings, input, TRUTH));
    for (float effort : new float[] {-0.6f, 0, 0.6f}) {
      float[] decision = decide(running, input, effort);
      assertThat((decision[0] - 500) / 100).isCloseTo(effort, within(0.25f));
      assertThat(decision[1] * -100).isCloseTo(effort, within(0.25f));
    }
    assertThat(decide(running, input, 1e9)[0]).isBetween(400f, 600f);
    assertThat(Streams.run(running, input, frame(input, Double.NaN))).isEmpty();
    StageContract.check(() -> decoder.open(settings, input, fitted), input);
    return fitted;
  }

  private static <C extends Annotation> C bind(Trainable<C> decoder, Map<String, Object> changes) {
    Map<String, Object> values = new HashMap<>(QUICK);
    values.putAll(changes);
    return Settings.bind(decoder.settings(), values);
  }

  private static float[] decide(Processor running, Signal input, double effort) {
    float[][] frames = new float[10][];
    Arrays.fill(frames, frame(input, effort));
    return Streams.run(running, input, frames)[9];
  }

  private static Training training(Signal input) {
    List<Example> take = new ArrayList<>();
    for (int t = 0; t < 150; t++) {
      float effort = (float) Math.sin(t / 8.0);
      float index = t % 7 == 0 ? Float.NaN : effort / -100;
      take.add(new Example(frame(input, effort), new float[] {500 + 100 * effort, index}));
    }
    return Trainings.of(input, TRUTH, List.of(take, take));
  }

  private static float[] frame(Signal input, double effort) {
    float[] frame = new float[input.width()];
    for (int i = 0; i < frame.length; i++) {
      frame[i] = (float) (effort * (i + 1));
    }
    return frame;
  }
}
