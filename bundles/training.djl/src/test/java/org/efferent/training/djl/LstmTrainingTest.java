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
import org.efferent.api.Block;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Training;
import org.efferent.decoder.neural.inference.Kernels;
import org.efferent.decoder.neural.inference.LstmRunner;
import org.efferent.decoder.neural.inference.LstmShape;
import org.efferent.decoder.neural.learning.Descent;
import org.efferent.decoder.neural.learning.Gradients;
import org.efferent.decoder.neural.learning.Objective;
import org.efferent.decoder.neural.lstm.Lstm;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** Gestures x, y and z are a circle about that axis, of any length. A dash stands for no class. */
@EnabledIf("org.efferent.wrap.djl.Djl#isSupported")
class LstmTrainingTest {
  private static final Signal INPUT = Signal.samples(50, 3).windows(80, 1);
  private static final Map<String, Object> IDLE =
      Map.of("learning.rate", 1e-7, "epoch.steps", 1, "reject", false);

  private final Gradients gradients = new DjlGradients(List.of(new LstmArchitecture()));
  private final Lstm lstm = new Lstm(gradients);
  private final Random random = new Random(1);

  @Test
  void javaGivesTheLogitsThatDjlGives() {
    LstmShape shape = new LstmShape(30, 3, 19, 4);
    Map<String, Tensor> weights = new TreeMap<>();
    shape.tensors().forEach((name, sizes) -> weights.put(name, gaussian(sizes)));
    Tensor sequences = gaussian(List.of(6, 30, 3));
    Objective objective = new Objective("lstm", Objective.Loss.SOFTMAX, 0.5, 0, 1, 1);
    LstmRunner runner =
        new LstmRunner(shape, new Parameters(INPUT, weights, Map.of()), Kernels.preferred());
    try (Descent descent = gradients.open(objective, weights, Progress.NONE)) {
      float[][] expected = descent.predict(Map.of("sequences", sequences)).rows();
      float[] logits = new float[shape.logits()];
      for (int i = 0; i < 6; i++) {
        runner.decide(new Tensor(List.of(30, 3), sequences.rows()[i]).rows(), logits);
        assertThat(logits).containsExactly(expected[i], within(1e-4f));
      }
    }
  }

  @Test
  void namesGesturesOfAnyLengthAndRejectsWhatItNeverSaw() {
    Parameters fitted = lstm.fit(small(Map.of("epoch.steps", 100)), training("xy"));
    assertThat(decoded(fitted, circle('x', 12), circle('y', 80), circle('z', 40))).isEqualTo("xy-");
    float[] damaged = circle('x', 40);
    damaged[7] = Float.NaN;
    assertThat(decoded(fitted, new float[0], new float[90], damaged)).isEqualTo("---");
    float[][] windows = {circle('x', 80), circle('z', 80), circle('y', 80), circle('x', 80)};
    StageContract.check(() -> new Lstm().open(small(Map.of()), INPUT, fitted), INPUT, windows);
  }

  @Test
  void fineTuningKeepsWhatRemainsAndLearnsWhatIsNew() {
    Lstm.Config closedSet = small(Map.of("reject", false));
    Training other = Trainings.from(lstm.fit(closedSet, training("xy")), training("zyx"));
    assertThat(decoded(lstm.fit(small(IDLE), other), circle('x', 30), circle('y', 30)))
        .isEqualTo("xy");
    assertThat(decoded(lstm.fit(closedSet, other), circle('z', 30), circle('x', 30)))
        .isEqualTo("zx");
    assertThatThrownBy(() -> lstm.fit(small(Map.of("units", 3)), other))
        .hasMessageContaining("another size");
  }

  @Test
  void theSeedFixesTheWeightsAndWhatIsHeldOutDoesNotTouchThem() {
    Lstm.Config settings = small(Map.of("validation", "hold", "epoch.steps", 2));
    List<Example> shared = take("xy");
    List<float[]> weights = new ArrayList<>();
    for (int run = 0; run < 2; run++) {
      Training training = Trainings.of(INPUT, named("xy"), List.of(shared, take("xy")));
      weights.add(lstm.fit(settings, training).tensor("output.weight", 2, 32).values());
    }
    assertThat(weights.get(0)).isEqualTo(weights.get(1));
  }

  @Test
  void refusesWhatItCannotLearnFrom() {
    Lstm.Config settings = small(Map.of("rest", "x"));
    assertThatThrownBy(() -> lstm.fit(settings, training("x"))).hasMessageContaining("no gesture");
    assertThatThrownBy(() -> lstm.preview(settings, Signal.samples(50, 3), named("xy")))
        .hasMessageContaining("onset or window");
    Signal fingers = Signal.named(Kind.ACTIVATIONS, 50, List.of("thumb"));
    assertThatThrownBy(() -> lstm.preview(settings, INPUT, fingers)).hasMessageContaining("label");
    assertThatThrownBy(() -> new Lstm().fit(settings, training("xy")))
        .hasMessageContaining("cannot train");
  }

  private static String decoded(Parameters fitted, float[]... gestures) {
    Block block = new Block(INPUT, gestures.length);
    for (float[] gesture : gestures) {
      System.arraycopy(gesture, 0, block.add(0, gesture.length / 3), 0, gesture.length);
    }
    StringBuilder names = new StringBuilder();
    try (Processor processor = new Lstm().open(small(Map.of()), INPUT, fitted)) {
      processor.process(
          block,
          out -> {
            int chosen = Decisions.chosen(out.frame(0));
            names.append(chosen == Decisions.NONE ? "-" : fitted.truth().names().get(chosen));
          });
    }
    return names.toString();
  }

  private Training training(String gestures) {
    return Trainings.of(INPUT, named(gestures), List.of(take(gestures), take(gestures)));
  }

  private static Signal named(String gestures) {
    return Signal.named(Kind.CLASSES, 50, List.of(gestures.split("")));
  }

  /** Four of each gesture, with empty frames between them. */
  private List<Example> take(String gestures) {
    List<Example> take = new ArrayList<>();
    for (int i = 0; i < 4 * gestures.length(); i++) {
      float[] truth = Trainings.oneHot(i % gestures.length(), gestures.length());
      take.add(new Example(new float[0], truth));
      take.add(
          new Example(
              circle(gestures.charAt(i % gestures.length()), random.nextInt(20, 60)), truth));
    }
    return take;
  }

  private float[] circle(char axis, int rows) {
    float[] gesture = gaussian(List.of(rows, 3)).values();
    for (int row = 0; row < rows; row++) {
      double angle = 2 * Math.PI * (row + 0.5) / rows;
      gesture[3 * row + (axis - 'x' + 1) % 3] += (float) (5 * Math.cos(angle));
      gesture[3 * row + (axis - 'x' + 2) % 3] += (float) (5 * Math.sin(angle));
    }
    return gesture;
  }

  private Tensor gaussian(List<Integer> sizes) {
    float[] values = new float[sizes.stream().reduce(1, Math::multiplyExact)];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) random.nextGaussian(0, 0.4);
    }
    return new Tensor(sizes, values);
  }

  private static Lstm.Config small(Map<String, Object> changes) {
    Map<String, Object> values =
        new HashMap<>(Map.of("units", 16, "steps", 8, "epochs", 3, "epoch.steps", 20));
    values.putAll(changes);
    return Settings.bind(Lstm.Config.class, values);
  }
}
