package org.efferent.decoder.neural.genetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Training;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvolvedTest {
  private static final Signal INPUT = Signal.samples(50, 2).features(1);
  private static final Signal TRUTH = Signal.named(Kind.CLASSES, 50, List.of("like", "unlike"));

  private final Evolved stage = new Evolved();

  /** No straight line parts these classes. */
  private static int exclusiveOr(float[] frame) {
    return frame[0] * frame[1] > 0 ? 0 : 1;
  }

  private static Training training(float[]... frames) {
    List<Example> take =
        Arrays.stream(frames)
            .map(f -> new Example(f, Trainings.oneHot(exclusiveOr(f), 2)))
            .toList();
    return Trainings.of(INPUT, TRUTH, List.of(take));
  }

  private static Evolved.Config settings(Map<String, ?> values) {
    return Settings.bind(Evolved.Config.class, values);
  }

  @ParameterizedTest
  @CsvSource({"genetic,true,88", "genetic,false,70", "backpropagation,true,88"})
  void learnsWhatNoLinearModelCan(String method, boolean solve, int leastPercent) {
    Evolved.Config settings =
        settings(Map.of("method", method, "solve.outputs", solve, "sample", 256, "decay", 1e-4));
    Parameters fitted = stage.fit(settings, training(Streams.noise(INPUT, 400, 1)));

    float[][] unseen = Streams.noise(INPUT, 500, 2);
    float[][] decided = Streams.run(stage.open(settings, INPUT, fitted), INPUT, unseen);
    long right =
        IntStream.range(0, unseen.length)
            .filter(i -> Decisions.chosen(decided[i]) == exclusiveOr(unseen[i]))
            .count();
    assertThat(100 * right / unseen.length).isGreaterThanOrEqualTo(leastPercent);
  }

  @Test
  void isRepeatableAndKeepsTheContract() {
    Evolved.Config settings = settings(Map.of("generations", 2, "sample", 256));
    Training training = training(Streams.noise(INPUT, 50, 1));
    Parameters fitted = stage.fit(settings, training);

    assertThat(stage.fit(settings, training).tensor("hidden", 12, 3).values())
        .isEqualTo(fitted.tensor("hidden", 12, 3).values());
    StageContract.check(() -> stage.open(settings, INPUT, fitted), INPUT);
    assertThat(
            Streams.run(stage.open(settings, INPUT, fitted), INPUT, new float[] {Float.NaN, 1})[0])
        .containsOnly(0);
  }

  @Test
  void copiesAreNoisyAndBalanceTheClasses() {
    Training training = training(new float[][] {{1, 1}, {1, 1}, {1, 1}, {1, -1}});
    BalancedSample sample =
        BalancedSample.draw(training, settings(Map.of("copies", 100)), new Random(1));

    assertThat(sample.size()).isEqualTo(600);
    assertThat(Arrays.copyOfRange(sample.targets()[1], 300, 600)).containsOnly(Perceptron.ON);
    float[] constant = sample.features()[0];
    assertThat(Arrays.copyOf(constant, 3)).containsOnly(new float[] {0}, within(0f));
    double power = IntStream.range(0, 600).mapToDouble(n -> constant[n] * constant[n]).sum() / 600;
    assertThat(Math.sqrt(power)).isCloseTo(0.05, within(0.005));
  }

  @Test
  void theGradientIsTheErrorsSlopeAndVanishesAtSolvedOutputs() {
    Random random = new Random(1);
    Perceptron network = new Perceptron(2, 3, 2);
    BalancedSample sample =
        BalancedSample.draw(training(Streams.noise(INPUT, 9, 1)), settings(Map.of()), random);
    Fitness fitness = new Fitness(network, sample, 0.01);
    float[] weights = network.random(random);
    double[] gradient = new double[weights.length];
    fitness.gradient(weights, gradient);
    for (int i = 0; i < weights.length; i++) {
      float[] moved = weights.clone();
      moved[i] += 0.01f;
      double above = fitness.error(moved);
      moved[i] -= 0.02f;
      assertThat(gradient[i]).isCloseTo((above - fitness.error(moved)) / 0.02, within(1e-4));
    }
    fitness.solve(weights);
    fitness.gradient(weights, gradient);
    assertThat(Arrays.copyOfRange(gradient, network.outputAt(0), weights.length))
        .containsExactly(new double[8], within(1e-5));
  }

  @Test
  void refusesOneClassAndTargets() {
    Evolved.Config settings = settings(Map.of());
    assertThatThrownBy(() -> stage.fit(settings, training(new float[] {1, 1})))
        .hasMessageContaining("fewer than two classes");
    Signal fingers = Signal.named(Kind.ACTIVATIONS, 50, List.of("thumb"));
    assertThatThrownBy(() -> stage.preview(settings, INPUT, fingers))
        .hasMessageContaining("it needs labels");
  }
}
