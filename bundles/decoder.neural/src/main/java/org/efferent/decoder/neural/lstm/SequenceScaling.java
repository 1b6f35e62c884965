package org.efferent.decoder.neural.lstm;

import java.util.Arrays;
import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;

/**
 * Brings a gesture of any length and unit to the network's steps and scale.
 *
 * @param steps in a sequence
 * @param mean of each feature
 * @param deviation of each feature; the three axes of a sensor share one, which keeps directions
 */
record SequenceScaling(int steps, float[] mean, float[] deviation) {
  static final int AXES = 3;
  private static final float LIMIT = 8;

  /** The values in one row of a window. */
  static int features(Signal input) {
    return input.width() / input.rows();
  }

  /** Whether the rows can be read as the x, y and z of one sensor after another. */
  static boolean hasAxes(Signal input) {
    return input.shape().size() == 1 && input.channels().size() % AXES == 0;
  }

  static SequenceScaling fit(List<float[]> gestures, Signal input, int steps) {
    int features = features(input);
    double rows = gestures.stream().mapToDouble(one -> one.length).sum() / features;
    double[] means = new double[features];
    for (float[] gesture : gestures) {
      for (int i = 0; i < gesture.length; i++) {
        means[i % features] += gesture[i] / rows;
      }
    }
    int group = hasAxes(input) ? AXES : 1;
    double[] variances = new double[features / group];
    for (float[] gesture : gestures) {
      for (int i = 0; i < gesture.length; i++) {
        double offset = gesture[i] - means[i % features];
        variances[i % features / group] += offset * offset / (rows * group);
      }
    }
    SequenceScaling scaling = new SequenceScaling(steps, new float[features], new float[features]);
    for (int f = 0; f < features; f++) {
      float spread = (float) Math.sqrt(variances[f / group]);
      scaling.mean[f] = (float) means[f];
      scaling.deviation[f] = spread > 1e-5 * Math.abs(means[f]) ? spread : 1;
    }
    return scaling;
  }

  static SequenceScaling load(Parameters fitted, Signal input) {
    float steps = fitted.tensor("input.steps", 1).values()[0];
    if (!(steps >= 1 && steps <= Lstm.MAX_STEPS)) {
      throw new RefusedException("the model's input.steps is damaged; train it again");
    }
    return new SequenceScaling(
        (int) steps,
        fitted.tensor("input.mean", features(input)).values(),
        fitted.tensor("input.deviation", features(input)).values());
  }

  Parameters addTo(Parameters model) {
    return model
        .with("input.steps", Tensor.of((float) steps))
        .with("input.mean", Tensor.of(mean))
        .with("input.deviation", Tensor.of(deviation));
  }

  float[][] newSequence() {
    return new float[steps][mean.length];
  }

  /** Where each step begins and the last ends, as shares of a gesture's length. */
  double[] evenEdges() {
    double[] edges = new double[steps + 1];
    Arrays.setAll(edges, i -> (double) i / steps);
    return edges;
  }

  /**
   * Sets each step to the gesture's mean between two rising edges, so that a long gesture does not
   * alias. Beyond its ends a gesture holds its value.
   */
  void resample(float[] gesture, int length, double[] edges, float[][] sequence) {
    int features = mean.length;
    int rows = length / features;
    for (int step = 0; step < steps; step++) {
      double from = edges[step] * rows;
      double to = edges[step + 1] * rows;
      Arrays.fill(sequence[step], 0);
      for (int row = (int) Math.floor(from); row < to; row++) {
        float share = (float) ((Math.min(to, row + 1) - Math.max(from, row)) / (to - from));
        int start = Math.max(0, Math.min(rows - 1, row)) * features;
        for (int f = 0; f < features; f++) {
          sequence[step][f] += share * gesture[start + f];
        }
      }
    }
  }

  /** Brings a sequence to standard deviations, in place. */
  void standardise(float[][] sequence) {
    for (float[] step : sequence) {
      for (int f = 0; f < step.length; f++) {
        step[f] = Math.max(-LIMIT, Math.min(LIMIT, (step[f] - mean[f]) / deviation[f]));
      }
    }
  }
}
