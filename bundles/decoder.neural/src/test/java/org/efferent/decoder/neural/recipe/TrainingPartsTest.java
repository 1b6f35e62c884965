package org.efferent.decoder.neural.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.efferent.api.Kind;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.neural.learning.Batch;
import org.efferent.decoder.neural.learning.Descent;
import org.junit.jupiter.api.Test;

class TrainingPartsTest {
  @Test
  void detectionEqualsScikitLearnAndSkipsUnknownTruth() {
    float[][] truth = Tensor.of(1, 0, 1, 1, 0, 0, 1, 0, 0, 1, 0, Float.NaN).rows();
    float[][] p = Tensor.of(.9f, .1f, .5f, .3f, .3f, .7f, .7f, .2f, 0, .45f, .49f, 1).rows();
    DetectionScores detection = DetectionScores.of(p, truth, 0);
    assertThat(
            new double[] {
              detection.sensitivity(),
              detection.specificity(),
              detection.accuracy(),
              detection.auc()
            })
        .containsExactly(
            new double[] {0.6, 0.8333333333333334, 0.7272727272727273, 0.8}, within(1e-12));
  }

  @Test
  void theLastSittingValidates() {
    assertThat(heldOut("abc", "bca", "cab")).containsExactly("2");
  }

  @Test
  void ofFilesOfOneGestureTheLastOfEachValidatesUnlessItIsTheOnlyOne() {
    assertThat(heldOut("a", "a", "a", "b", "b", "c")).containsExactly("2", "4");
  }

  @Test
  void withNoFileToSpareBlocksValidateUnlessThatTooLosesAGesture() {
    assertThat(heldOut("a", "b")).containsExactly("part 4 of 4 of 0", "part 4 of 4 of 1");
    assertThat(heldOut("abababab")).containsExactly("part 4 of 4 of 0");
    assertThat(heldOut("abcd")).isEmpty();
  }

  @Test
  void scalingMakesALogNormalFeatureSymmetricAndSilencesAConstantOne() {
    Random random = new Random(1);
    float[][] frames = new float[2000][];
    Arrays.setAll(frames, t -> new float[] {(float) Math.exp(2 * random.nextGaussian() - 20), 7});
    FeatureScaling scaling = FeatureScaling.fit(List.of(new FrameSequence("", frames, frames)));
    float[] scaled = new float[2];
    scaling.apply(new float[] {(float) Math.exp(-20), 9}, scaled);
    assertThat(scaled).containsExactly(new float[] {0, 0}, within(0.15f));
    scaling.apply(new float[] {(float) Math.exp(-16), Float.NaN}, scaled);
    assertThat(scaled).containsExactly(new float[] {2, 0}, within(0.25f));
  }

  @Test
  void vafIgnoresOffsetsGapsAndTargetsThatNeverVary() {
    float[][] truth = {{0, 5}, {4, 5}, {Float.NaN, 5}};
    float[][] answers = {{11, 0}, {13, 1}, {99, 2}};
    // The errors have a variance of 1, and the truth of 4.
    assertThat(ValidationScores.lines(List.of("a", "b"), answers, truth, Kind.TRAJECTORY))
        .containsExactly("  a: VAF 75.0 %", "  b: VAF unknown", "  in all: VAF 75.0 %");
  }

  @Test
  void aFifthOfTrajectoriesValidateFromEveryPlaceInACycle() {
    List<FrameSequence> takes =
        IntStream.range(0, 100)
            .mapToObj(i -> new FrameSequence("m" + i % 5, new float[][] {{i}}, new float[][] {{i}}))
            .toList();
    Holdout holdout = Holdout.of(takes, Kind.TRAJECTORY, 1);
    assertThat(holdout.validation()).hasSizeBetween(18, 22).endsWith(takes.get(99));
    assertThat(holdout.validation().stream().map(FrameSequence::name).distinct()).hasSize(5);
  }

  @Test
  void ridgeShrinksEachOutputOnItsOwnKnownFrames() {
    float[][] frames = {{-1}, {1}, {3}};
    float[][] truth = {{0, Float.NaN}, {1, 1}, {Float.NaN, 0}};
    SmoothedLinear model =
        new RidgeProblem(List.of(new FrameSequence("", frames, truth)), 1).solve(1);
    // Covariance 0.5 over variance 1 plus the penalty, through the means.
    assertThat(model.weight().values()).containsExactly(new float[] {.25f, -.25f}, within(1e-6f));
    assertThat(model.bias().values()).containsExactly(new float[] {.5f, 1}, within(1e-6f));
  }

  @Test
  void theRateFallsTenfoldAfterTwoEpochsWithNoFallInTheLoss() {
    List<Double> rates = new ArrayList<>();
    Descent stuck =
        new Descent() {
          @Override
          public double step(Batch batch, double learningRate) {
            rates.add(learningRate);
            return 1;
          }

          @Override
          public Tensor predict(Map<String, Tensor> inputs) {
            throw new UnsupportedOperationException();
          }

          @Override
          public Map<String, Tensor> weights() {
            return Map.of();
          }

          @Override
          public void close() {}
        };
    new LearningSchedule("", 10, 10, 1, Progress.NONE).runUntil(10, stuck, () -> null);
    assertThat(rates.subList(29, 31)).containsExactly(1.0, 0.1);
  }

  /** Each letter is a gesture held for 40 frames. */
  private static List<String> heldOut(String... files) {
    List<FrameSequence> recordings = new ArrayList<>();
    for (String file : files) {
      float[][] truth = new float[40 * file.length()][];
      Arrays.setAll(truth, t -> new float[] {file.charAt(t / 40)});
      recordings.add(new FrameSequence(String.valueOf(recordings.size()), truth, truth));
    }
    return Holdout.of(recordings, 25).validation().stream().map(FrameSequence::name).toList();
  }
}
