package org.efferent.decoder.classic.forest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.efferent.decoder.classic.NonlinearProblems.INPUT;

import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.Kind;
import org.efferent.api.Settings;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.NonlinearProblems;
import org.efferent.decoder.classic.StandardisedSample;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;

class ForestTest {
  private static final Forest.Config SETTINGS =
      Settings.bind(Forest.Config.class, Map.of("trees", 5, "share", 0.7, "examples", 150));
  private final Forest forest = new Forest();

  @Test
  void givesTheMeanOfTribuosOwnPredictions() {
    Training training = NonlinearProblems.of(Kind.TRAJECTORY);
    Parameters fitted = forest.fit(SETTINGS, training);
    float[][] ours =
        Streams.run(
            forest.open(SETTINGS, INPUT, fitted), INPUT, NonlinearProblems.frames(training));
    StandardisedSample sample = StandardisedSample.of(training, "", 1000);
    ForestTrainer trainer = new ForestTrainer(SETTINGS, sample);
    var trees = IntStream.range(0, 5).mapToObj(trainer::grow).toList();
    for (int i = 0; i < ours.length; i++) {
      double[] theirs = new double[2];
      for (var tree : trees) {
        double[] values = tree.predict(trainer.example(i)).getOutput().getValues();
        theirs[0] += values[0] / 5;
        theirs[1] += values[1] / 5;
      }
      assertThat(sample.standardise(ours[i])).containsExactly(theirs, within(1e-5));
    }
    StageContract.check(() -> forest.open(SETTINGS, INPUT, fitted), INPUT);
  }

  @Test
  void tellsInsideFromOutside() {
    for (Kind kind : new Kind[] {Kind.CLASSES, Kind.ACTIVATIONS}) {
      var trees = forest.open(SETTINGS, INPUT, forest.fit(SETTINGS, NonlinearProblems.of(kind)));
      float[][] ours = Streams.run(trees, INPUT, new float[] {0, 0, 7}, new float[] {2, 150, 7});
      assertThat(ours[0][0]).isGreaterThan(0.7f);
      assertThat(ours[1][0]).isLessThan(0.3f);
    }
  }

  @Test
  void refusesATreeThatLoops() {
    Parameters looping =
        forest
            .fit(SETTINGS, NonlinearProblems.of(Kind.CLASSES))
            .with("roots", Tensor.of(0f))
            .with("nodes", Tensor.of(new float[][] {{0, 0, 0, 0}}));
    assertThatThrownBy(() -> forest.open(SETTINGS, INPUT, looping)).hasMessageContaining("damaged");
  }
}
