package org.efferent.decoder.gesture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Ridge regression on how alike a gesture's outline is, once warped, to that of each example. */
@Component
public final class Elastic implements Trainable<Elastic.Config> {
  private static final int MAX_CHANNELS = 32;

  /** The cost of a step that warps, for each channel. */
  private static final double PENALTY = 0.1;

  /** Two examples at the median distance have the likeness {@code exp(-DECAY)}. */
  private static final double DECAY = 2;

  /** Turns scores, which aim at 0 and 1, into probabilities. */
  private static final double SHARPNESS = 10;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.elastic",
      name = "Efferent: elastic matching",
      description =
          "Names a gesture from few examples, by weighing its time-warped likeness to all of them.")
  public @interface Config {
    @AttributeDefinition(
        description = "The ridge penalty; more gives smoother boundaries between gestures.",
        min = "0.0001",
        max = "1000")
    double ridge() default 0.03;

    @AttributeDefinition(
        description =
            "Answers rest, or nothing, unless a class scores this much. A typical example scores"
                + " 1; 0 switches the test off.",
        min = "0",
        max = "1")
    double least_score() default 0.5;

    @AttributeDefinition(
        description =
            "The most examples of gestures to keep, shared equally among the classes. As many"
                + " again may be rest. A decision's time grows with their number.",
        min = "2",
        max = "1000")
    int max_examples() default 400;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    Signal decisions = GestureExamples.decisions(input, truth);
    if (width(input) > MAX_CHANNELS) {
      throw new RefusedException(
          "%d channels are beyond this decoder's limit of %d; select fewer",
          width(input), MAX_CHANNELS);
    }
    return decisions;
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    int classes = preview(settings, training.input(), training.truth()).width();
    int width = width(training.input());
    int most = settings.max_examples();
    GestureExamples gestureExamples =
        GestureExamples.read(training, Math.max(1, most / classes), most);
    GestureOutline outline = new GestureOutline(width);
    List<float[]> outlines = new ArrayList<>();
    List<double[]> truths = new ArrayList<>();
    for (int k = 0; k < classes; k++) {
      for (float[] example : gestureExamples.of(k)) {
        outlines.add(outline.of(example, example.length / width).clone());
        truths.add(new double[classes]);
        truths.get(truths.size() - 1)[k] = 1;
      }
    }
    double[][] table = distances(outlines, width, training);
    float decay = (float) (DECAY / median(table));
    for (double[] row : table) {
      Arrays.setAll(row, e -> Math.exp(-decay * row[e]));
    }
    return training
        .result()
        .with("outlines", Tensor.of(outlines.toArray(float[][]::new)))
        .with("decay", Tensor.of(decay))
        .with("weights", regress(table, truths.toArray(double[][]::new), settings.ridge()));
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    int classes = preview(settings, input, fitted.truth()).width();
    int width = width(input);
    float[][] outlines =
        fitted.tensor("outlines", Parameters.ANY, GestureOutline.POINTS * 2 * width).rows();
    float[][] weights = fitted.tensor("weights", outlines.length, classes).rows();
    float decay = fitted.tensor("decay", 1).values()[0];
    double leastScore = settings.least_score();
    GestureOutline outline = new GestureOutline(width);
    TimeWarping warping = warping(width);
    return new GestureDecoding(input, fitted.truth(), leastScore > 0) {
      @Override
      boolean recognise(float[] gesture, int rows, float[] out) {
        float[] query = outline.of(gesture, rows);
        for (int e = 0; e < outlines.length; e++) {
          float likeness = (float) Math.exp(-decay * warping.distance(query, outlines[e]));
          for (int k = 0; k < classes; k++) {
            out[k] += likeness * weights[e][k];
          }
        }
        return softmax(out) >= leastScore;
      }
    };
  }

  private static double[][] distances(List<float[]> outlines, int width, Training training) {
    TimeWarping warping = warping(width);
    double[][] table = new double[outlines.size()][outlines.size()];
    for (int a = 0; a < table.length; a++) {
      for (int b = 0; b < a; b++) {
        table[a][b] = warping.distance(outlines.get(a), outlines.get(b));
        table[b][a] = table[a][b];
      }
      training.progress().advance("Comparing gestures", a + 1L, table.length, "");
    }
    return table;
  }

  private static double median(double[][] table) {
    double[] sorted =
        Arrays.stream(table).flatMapToDouble(Arrays::stream).filter(d -> d > 0).sorted().toArray();
    if (sorted.length == 0) {
      throw new RefusedException("the examples do not differ; check the sensor and record again");
    }
    return sorted[sorted.length / 2];
  }

  /** Likenesses serve as features: warped distances make no valid kernel. */
  private static Tensor regress(double[][] likenesses, double[][] truths, double ridge) {
    RealMatrix features = new Array2DRowRealMatrix(likenesses, false);
    RealMatrix gram = features.multiplyTransposed(features);
    IntStream.range(0, truths.length).forEach(e -> gram.addToEntry(e, e, ridge));
    RealMatrix solved =
        new CholeskyDecomposition(gram)
            .getSolver()
            .solve(features.multiply(new Array2DRowRealMatrix(truths, false)));
    float[][] weights = new float[truths.length][solved.getColumnDimension()];
    for (int e = 0; e < weights.length; e++) {
      for (int k = 0; k < weights[e].length; k++) {
        weights[e][k] = (float) solved.getEntry(e, k);
      }
    }
    return Tensor.of(weights);
  }

  /** Turns scores into probabilities, and returns the best score. */
  private static float softmax(float[] scores) {
    float best = Float.NEGATIVE_INFINITY;
    for (float score : scores) {
      best = Math.max(best, score);
    }
    float sum = 0;
    for (int k = 0; k < scores.length; k++) {
      scores[k] = (float) Math.exp(SHARPNESS * (scores[k] - best));
      sum += scores[k];
    }
    for (int k = 0; k < scores.length; k++) {
      scores[k] /= sum;
    }
    return best;
  }

  private static TimeWarping warping(int width) {
    return new TimeWarping(
        2 * width, GestureOutline.POINTS, GestureOutline.POINTS / 3, PENALTY * width);
  }

  private static int width(Signal input) {
    return input.width() / input.rows();
  }
}
