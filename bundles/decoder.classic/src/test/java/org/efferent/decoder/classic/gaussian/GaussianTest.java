package org.efferent.decoder.classic.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.efferent.api.Kind;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.NonlinearProblems;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;

class GaussianTest {
  private static final Signal PAIR = Signal.samples(20, 1).features(2);
  private static final Qda.Config PLAIN =
      Settings.bind(Qda.Config.class, Map.of("pooling", 0, "shrinkage", 1e-6));
  private static final Kalman.Config FILTER =
      Settings.bind(Kalman.Config.class, Map.of("shrinkage", 1e-6));

  private static Training training(Kind kind, List<Example> examples) {
    return Trainings.of(PAIR, Signal.named(kind, 20, List.of("a", "b")), List.of(examples));
  }

  /** The covariances are [[1, 1], [1, 2]] and 4 I, about the origin. */
  @Test
  void qdaFollowsBayesRule() {
    List<Example> examples = new ArrayList<>();
    for (int x : new int[] {-1, 1}) {
      for (int y : new int[] {-1, 1}) {
        examples.add(new Example(new float[] {x, x + y}, new float[] {1, 0}));
        examples.add(new Example(new float[] {2 * x, 2 * y}, new float[] {0, 1}));
      }
    }
    double narrow = Math.exp(-(1 + 1.5 * 1.5) / 2);
    double wide = Math.exp(-(1 + 0.5 * 0.5) / 8) / 4;
    for (Kind kind : List.of(Kind.CLASSES, Kind.ACTIVATIONS)) {
      Parameters fitted = new Qda().fit(PLAIN, training(kind, examples));
      float[][] out = Streams.run(new Qda().open(PLAIN, PAIR, fitted), PAIR, new float[] {1, -.5f});
      assertThat((double) out[0][0]).isCloseTo(narrow / (narrow + wide), within(1e-4));
      StageContract.check(() -> new Qda().open(PLAIN, PAIR, fitted), PAIR);
    }
  }

  @Test
  void qdaCopesWithAConstantFeatureAndAnUnusedFinger() {
    Parameters fitted = new Qda().fit(PLAIN, NonlinearProblems.of(Kind.ACTIVATIONS));
    float[] out =
        Streams.run(
            new Qda().open(PLAIN, NonlinearProblems.INPUT, fitted),
            NonlinearProblems.INPUT,
            new float[3])[0];
    assertThat(out[0]).isGreaterThan(0.5f);
    assertThat(out[1]).isZero();
  }

  /** For x' = 0.9 x + w and z = x + v with unit noises, P solves 0.81 P² + 1.19 P - 1 = 0. */
  @Test
  void kalmanReachesTheErrorOfTheOptimalFilter() {
    Random random = new Random(1);
    List<Example> examples = new ArrayList<>();
    double x = 0;
    for (int i = 0; i < 10_000; i++) {
      x = 0.9 * x + random.nextGaussian();
      float[] frame = {(float) (x + random.nextGaussian()), 3};
      examples.add(new Example(frame, new float[] {(float) x, 5}));
    }
    Training training = training(Kind.TRAJECTORY, examples);
    Parameters fitted = new Kalman().fit(FILTER, training);
    float[][] out =
        Streams.run(
            new Kalman().open(FILTER, PAIR, fitted), PAIR, NonlinearProblems.frames(training));
    double error = 0;
    for (int i = 0; i < out.length; i++) {
      error += Math.pow(out[i][0] - examples.get(i).truth()[0], 2) / out.length;
    }
    assertThat(error).isCloseTo((Math.sqrt(1.19 * 1.19 + 4 * 0.81) - 1.19) / 1.62, within(0.03));
    assertThat(out[100][1]).isEqualTo(5);
    StageContract.check(() -> new Kalman().open(FILTER, PAIR, fitted), PAIR);
  }

  @Test
  void eachRefusesTheOthersTruth() {
    assertThatThrownBy(() -> new Kalman().fit(FILTER, NonlinearProblems.of(Kind.CLASSES)))
        .hasMessageContaining("continuous");
    assertThatThrownBy(() -> new Qda().fit(PLAIN, NonlinearProblems.of(Kind.TRAJECTORY)))
        .hasMessageContaining("labels");
  }
}
