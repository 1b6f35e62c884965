package org.efferent.decoder.classic;

import java.util.Arrays;
import java.util.List;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;

/** Each column's mean and standard deviation. A column that never changed standardises to zero. */
record Scaling(float[] means, float[] deviations) {
  static final String FEATURES = "features";
  static final String TARGETS = "targets";

  /** Values further out than this many deviations are artefacts, and must not overflow a model. */
  private static final double FURTHEST = 100;

  static Scaling of(List<float[]> rows) {
    float[] means = new float[rows.get(0).length];
    float[] deviations = new float[means.length];
    for (int i = 0; i < means.length; i++) {
      int column = i;
      double[] values = rows.stream().mapToDouble(row -> row[column]).toArray();
      double mean = Arrays.stream(values).sum() / values.length;
      double squares = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum();
      means[i] = (float) mean;
      deviations[i] = (float) Math.sqrt(squares / values.length);
    }
    return new Scaling(means, deviations);
  }

  static Scaling none(int width) {
    float[] ones = new float[width];
    Arrays.fill(ones, 1);
    return new Scaling(new float[width], ones);
  }

  static Scaling load(String name, Parameters fitted, int width) {
    return new Scaling(
        fitted.tensor(name + ".mean", width).values(),
        fitted.tensor(name + ".deviation", width).values());
  }

  Parameters store(String name, Parameters into) {
    return into.with(name + ".mean", Tensor.of(means))
        .with(name + ".deviation", Tensor.of(deviations));
  }

  boolean isFlat() {
    for (float deviation : deviations) {
      if (deviation > 0) {
        return false;
      }
    }
    return true;
  }

  double[] standardise(float[] row) {
    double[] standard = new double[means.length];
    standardise(row, standard);
    return standard;
  }

  /** Results are rounded to floats, so that a stored example equals the one trained on. */
  void standardise(float[] row, double[] into) {
    for (int i = 0; i < into.length; i++) {
      double score = deviations[i] > 0 ? ((double) row[i] - means[i]) / deviations[i] : 0;
      into[i] = (float) Math.max(-FURTHEST, Math.min(FURTHEST, score));
    }
  }

  double restore(int column, double standard) {
    return means[column] + standard * deviations[column];
  }
}
