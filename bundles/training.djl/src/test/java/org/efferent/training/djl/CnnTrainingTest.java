package org.efferent.training.djl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Training;
import org.efferent.decoder.neural.cnn.Cnn;
import org.efferent.decoder.neural.inference.CnnRunner;
import org.efferent.decoder.neural.inference.CnnShape;
import org.efferent.decoder.neural.inference.Kernels;
import org.efferent.decoder.neural.learning.Descent;
import org.efferent.decoder.neural.learning.Gradients;
import org.efferent.decoder.neural.learning.Objective;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** Gestures a to d each light one pixel of their own. */
@EnabledIf("org.efferent.wrap.djl.Djl#isSupported")
class CnnTrainingTest {
  private static final Signal INPUT = Signal.samples(25, 2).features(3, 4);
  private static final Map<String, Object> IDLE = Map.of("learning.rate", 1e-7, "epoch.steps", 1);

  private final Gradients gradients = new DjlGradients(List.of(new CnnArchitecture()));
  private final Cnn cnn = new Cnn(gradients);
  private final Random random = new Random(1);

  @Test
  void javaGivesTheLogitsThatDjlGives() {
    CnnShape shape = new CnnShape(5, 4, 3, 6, 19, 9, 4);
    Map<String, Tensor> weights = new TreeMap<>();
    shape
        .tensors()
        .forEach(
            (name, sizes) -> weights.put(name, uniform(sizes, name.endsWith("_var") ? 0.1f : -1)));
    Tensor images = uniform(List.of(8, 5, 4, 3), -1);
    Objective objective = new Objective("cnn", Objective.Loss.SOFTMAX, 0.5, 0, 1, 1);
    try (Descent descent = gradients.open(objective, weights, Progress.NONE)) {
      float[][] expected = descent.predict(Map.of("frames", images)).rows();
      assertThat(expected[0]).isNotEqualTo(expected[1]);
      for (Kernels kernels : List.of(Kernels.scalar(), Kernels.preferred())) {
        CnnRunner runner = new CnnRunner(shape, new Parameters(INPUT, weights, Map.of()), kernels);
        float[] logits = new float[4];
        for (int i = 0; i < expected.length; i++) {
          runner.decide(images.rows()[i], logits);
          assertThat(logits).containsExactly(expected[i], within(1e-4f));
        }
      }
    }
  }

  @Test
  void learnsClassesAndRunsWithNoTrainer() {
    Parameters fitted = cnn.fit(small(Map.of()), classes("abc"));
    assertThat(decoded(fitted, "abc")).isEqualTo("abc");
    StageContract.check(() -> new Cnn().open(small(Map.of()), INPUT, fitted), INPUT);
    float[] damaged = image('a', 0);
    damaged[3] = Float.NaN;
    assertThat(decide(fitted, damaged)).containsOnly(0);
    assertThatThrownBy(() -> new Cnn().fit(small(Map.of()), classes("abc")))
        .hasMessageContaining("cannot train");
  }

  @Test
  void learnsFingersWhoseTruthHasGaps() {
    Signal fingers = Signal.named(Kind.ACTIVATIONS, 25, List.of("thumb", "index"));
    IntFunction<float[]> truth =
        g -> new float[] {g & 1, random.nextBoolean() ? Float.NaN : g >> 1};
    List<List<Example>> takes = List.of(take("abcd", truth), take("abcd", truth));
    Parameters fitted = cnn.fit(small(Map.of()), Trainings.of(INPUT, fingers, takes));
    for (int g = 0; g < 4; g++) {
      assertThat(decide(fitted, image('a' + g, 0)))
          .containsExactly(new float[] {g & 1, g >> 1}, within(0.3f));
    }
  }

  @Test
  void classWeightsCancelAnImbalance() {
    // Both classes look the same, and one is nine times as common.
    List<Example> take = take("aaaaaaaaaa", g -> Trainings.oneHot(g == 0 ? 0 : 1, 2));
    Training training = Trainings.of(INPUT, named("ab"), List.of(take, take));
    Map<String, Object> blind = Map.of("noise", 10, "batch", 128);
    assertThat(decide(cnn.fit(small(blind), training), image('a', 0))[0]).isBetween(0.3f, 0.7f);
    Map<String, Object> plain = Map.of("noise", 10, "batch", 128, "balance", false);
    assertThat(decide(cnn.fit(small(plain), training), image('a', 0))[0]).isLessThan(0.2f);
  }

  @Test
  void fineTuningKeepsTheBodyAndTheClassesThatRemain() {
    Parameters first = cnn.fit(small(Map.of()), classes("abc"));
    Training other = Trainings.from(first, classes("cda"));
    assertThat(decoded(cnn.fit(small(IDLE), other), "ac")).isEqualTo("ac");
    Parameters tuned = cnn.fit(small(Map.of("epoch.steps", 40)), other);
    assertThat(tuned.truth().names()).containsExactly("c", "d", "a");
    assertThat(decoded(tuned, "acd")).isEqualTo("acd");
    assertThatThrownBy(() -> cnn.fit(small(Map.of("conv.maps", 3)), other))
        .hasMessageContaining("another size");
  }

  @Test
  void theSeedFixesTheModelAndWhatIsHeldOutDoesNotTouchIt() {
    Cnn.Config settings = small(Map.of("validation", "hold", "epoch.steps", 2));
    IntFunction<float[]> truth = g -> Trainings.oneHot(g, 2);
    List<Example> shared = take("ab", truth);
    List<float[]> answers = new ArrayList<>();
    for (String heldOut : List.of("ab", "cd")) {
      Training training = Trainings.of(INPUT, named("ab"), List.of(shared, take(heldOut, truth)));
      answers.add(decide(cnn.fit(settings, training), image('a', 0)));
    }
    assertThat(answers.get(0)).isEqualTo(answers.get(1));
  }

  @Test
  void refusesWhatItCannotLearnFrom() {
    assertThatThrownBy(() -> cnn.preview(small(Map.of()), Signal.samples(25, 2), named("ab")))
        .hasMessageContaining("features");
    assertThatThrownBy(() -> cnn.preview(small(Map.of()), INPUT.features(900, 900), named("ab")))
        .hasMessageContaining("memory");
    assertThatThrownBy(() -> cnn.fit(small(IDLE), classes("a"))).hasMessageContaining("one class");
  }

  private String decoded(Parameters fitted, String gestures) {
    StringBuilder names = new StringBuilder();
    gestures
        .chars()
        .forEach(
            g ->
                names.append(
                    fitted.truth().names().get(Decisions.chosen(decide(fitted, image(g, 0))))));
    return names.toString();
  }

  private static float[] decide(Parameters fitted, float[] image) {
    return Streams.run(new Cnn().open(small(Map.of()), INPUT, fitted), INPUT, image)[0];
  }

  private Training classes(String gestures) {
    IntFunction<float[]> truth = g -> Trainings.oneHot(g, gestures.length());
    return Trainings.of(
        INPUT, named(gestures), List.of(take(gestures, truth), take(gestures, truth)));
  }

  private static Signal named(String gestures) {
    return Signal.named(Kind.CLASSES, 25, gestures.chars().mapToObj(Character::toString).toList());
  }

  /** Twenty images of each gesture, with the truth for its place in the list. */
  private List<Example> take(String gestures, IntFunction<float[]> truth) {
    List<Example> take = new ArrayList<>();
    for (int t = 0; t < 20 * gestures.length(); t++) {
      take.add(new Example(image(gestures.charAt(t / 20), 0.1), truth.apply(t / 20)));
    }
    return take;
  }

  private float[] image(int gesture, double noise) {
    float[] image = new float[INPUT.width()];
    for (int i = 0; i < image.length; i++) {
      image[i] = (float) (40 + noise * random.nextGaussian() + (i == 5 * (gesture - 'a') ? 2 : 0));
    }
    return image;
  }

  private Tensor uniform(List<Integer> sizes, float least) {
    float[] values = new float[sizes.stream().reduce(1, Math::multiplyExact)];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat(least, 1);
    }
    return new Tensor(sizes, values);
  }

  private static Cnn.Config small(Map<String, Object> changes) {
    Map<String, Object> values =
        new HashMap<>(
            Map.of(
                "first.units",
                24,
                "second.units",
                16,
                "epochs",
                3,
                "epoch.steps",
                25,
                "learning.rate",
                0.02));
    values.putAll(changes);
    return Settings.bind(Cnn.Config.class, values);
  }
}
