package org.efferent.decoder.classic.scaling;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;

/**
 * Gives each column a mean of zero and a deviation of one; a constant column becomes zero. Models
 * store either the deviations or their reciprocals, the gains. A measured standardiser is rounded
 * as it will be stored, so that training sees the values that decoding will.
 */
public final class Standardiser {
  public static final String FEATURES = "features";
  public static final String TARGETS = "targets";

  /** Values further out than this many deviations are artefacts, and must not overflow a model. */
  private static final double FURTHEST = 100;

  private final float[] means;
  private final double[] deviations;

  private Standardiser(float[] means, double[] deviations) {
    this.means = means;
    this.deviations = deviations;
  }

  /** Measures at least one row, for {@link #store}. */
  public static Standardiser of(List<float[]> rows) {
    return measure(rows, deviation -> (float) deviation);
  }

  /** Measures at least one row, for {@link #storeGains}. */
  public static Standardiser ofGains(List<float[]> rows) {
    return measure(rows, deviation -> reciprocal((float) reciprocal(deviation)));
  }

  public static Standardiser none(int width) {
    double[] ones = new double[width];
    Arrays.fill(ones, 1);
    return new Standardiser(new float[width], ones);
  }

  public static Standardiser load(String name, Parameters fitted, int width) {
    float[] stored = fitted.tensor(name + ".deviation", width).values();
    double[] deviations = new double[width];
    Arrays.setAll(deviations, i -> stored[i]);
    return new Standardiser(fitted.tensor(name + ".mean", width).values(), deviations);
  }

  public static Standardiser loadGains(Parameters fitted, int width) {
    float[] gains = fitted.tensor("gain", width).values();
    double[] deviations = new double[width];
    Arrays.setAll(deviations, i -> reciprocal(gains[i]));
    return new Standardiser(fitted.tensor("mean", width).values(), deviations);
  }

  public Parameters store(String name, Parameters into) {
    return into.with(name + ".mean", Tensor.of(means))
        .with(name + ".deviation", tensor(deviation -> deviation));
  }

  public Parameters storeGains(Parameters into) {
    return into.with("mean", Tensor.of(means)).with("gain", tensor(Standardiser::reciprocal));
  }

  public int width() {
    return means.length;
  }

  /** Whether no column changed. */
  public boolean isFlat() {
    return Arrays.stream(deviations).noneMatch(deviation -> deviation > 0);
  }

  public double[] standardise(float[] row) {
    double[] standard = new double[means.length];
    standardise(row, standard);
    return standard;
  }

  /** Results are rounded to floats, so that a stored example equals the one trained on. */
  public void standardise(float[] row, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = score(i, row[i]);
    }
  }

  public void standardise(float[] row, float[] into) {
    for (int i = 0; i < means.length; i++) {
      into[i] = score(i, row[i]);
    }
  }

  public double restore(int column, double standard) {
    return means[column] + standard * deviations[column];
  }

  private float score(int column, double value) {
    double score = deviations[column] > 0 ? (value - means[column]) / deviations[column] : 0;
    return (float) Math.max(-FURTHEST, Math.min(FURTHEST, score));
  }

  private Tensor tensor(DoubleUnaryOperator ofDeviation) {
    float[] values = new float[means.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) ofDeviation.applyAsDouble(deviations[i]);
    }
    return Tensor.of(values);
  }

  private static Standardiser measure(List<float[]> rows, DoubleUnaryOperator rounding) {
    float[] means = new float[rows.get(0).length];
    double[] deviations = new double[means.length];
    for (int i = 0; i < means.length; i++) {
      int column = i;
      double[] values = rows.stream().mapToDouble(row -> row[column]).toArray();
      double mean = Arrays.stream(values).sum() / values.length;
      double squares = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum();
      means[i] = (float) mean;
      deviations[i] = rounding.applyAsDouble(Math.sqrt(squares / values.length));
    }
    return new Standardiser(means, deviations);
  }

  private static double reciprocal(double value) {
    return value > 0 ? Math.min(Float.MAX_VALUE, 1 / value) : 0;
  }
}
