package org.efferent.decoder.neural.gru;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.Kind;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.neural.inference.GruRunner;
import org.efferent.decoder.neural.inference.GruShape;
import org.efferent.decoder.neural.recipe.FrameSequence;
import org.efferent.decoder.neural.recipe.Probabilities;
import org.efferent.decoder.neural.recipe.SmoothedLinear;
import org.efferent.decoder.neural.recipe.ValidationScores;

/** The held-out frames at which models are asked for a decision, and the right answers. */
final class ValidationSet {
  /** Each costs a whole window's work. Neighbouring windows are nearly the same anyway. */
  private static final int MOST_WINDOWS = 600;

  private final List<FrameSequence> stretches;
  private final int window;
  private final Kind kind;
  private final List<int[]> asked = new ArrayList<>();
  private final float[][] truth;

  /** Asks in windows of so many frames, or in streaming if that is zero. */
  ValidationSet(List<FrameSequence> stretches, int window, Kind kind) {
    this.stretches = stretches;
    this.window = window;
    this.kind = kind;
    long labelled = stretches.stream().mapToLong(s -> s.labelled().count()).sum();
    long stride = window == 0 ? 1 : labelled / MOST_WINDOWS + 1;
    List<float[]> answers = new ArrayList<>();
    for (FrameSequence stretch : stretches) {
      int[] all = stretch.labelled().toArray();
      int[] some =
          IntStream.range(0, all.length).filter(i -> i % stride == 0).map(i -> all[i]).toArray();
      asked.add(some);
      Arrays.stream(some).forEach(t -> answers.add(stretch.truth()[t]));
    }
    truth = answers.toArray(float[][]::new);
  }

  float[][] truth() {
    return truth;
  }

  /** A network's decisions, from the Java code that will run it. */
  float[][] answers(GruShape shape, Map<String, Tensor> weights, Progress progress) {
    GruRunner runner = GruRunner.streaming(shape, weights);
    float[][] answers = new float[truth.length][shape.outputs()];
    int done = 0;
    for (int s = 0; s < stretches.size(); s++) {
      int next = 0;
      for (int t : asked.get(s)) {
        if (next == 0 || window > 0) {
          runner.reset();
          next = window > 0 ? Math.max(0, t + 1 - window) : 0;
        }
        for (; next <= t; next++) {
          runner.decide(stretches.get(s).frames()[next], answers[done]);
        }
        Probabilities.fromLogits(answers[done], kind);
        progress.advance("Validating", ++done, answers.length, "");
      }
    }
    return answers;
  }

  float[][] answers(SmoothedLinear linear) {
    List<float[]> answers = new ArrayList<>();
    for (int s = 0; s < stretches.size(); s++) {
      float[][] all = linear.over(stretches.get(s));
      Arrays.stream(asked.get(s)).forEach(t -> answers.add(all[t]));
    }
    answers.forEach(answer -> Probabilities.fromLinear(answer, kind));
    return answers.toArray(float[][]::new);
  }

  double score(float[][] answers) {
    return ValidationScores.score(answers, truth, kind);
  }

  double squaredError(float[][] answers) {
    double sum = 0;
    for (int i = 0; i < truth.length; i++) {
      for (int k = 0; k < truth[i].length; k++) {
        double error = answers[i][k] - truth[i][k];
        sum += Double.isNaN(error) ? 0 : error * error;
      }
    }
    return sum;
  }
}
