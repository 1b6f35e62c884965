package org.efferent.decoder.classic.hybrid;

import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;

/** Gives each feature a mean of zero and a deviation of one; a constant one becomes zero. */
public final class Standardiser {

  /** In deviations. It keeps every later sum finite. */
  private static final double LIMIT = 100;

  private final float[] means;
  private final float[] gains;

  /** Measures at least one frame. */
  public Standardiser(List<float[]> frames) {
    means = new float[frames.get(0).length];
    gains = new float[means.length];
    double[] sums = new double[means.length];
    double[] squares = new double[means.length];
    float[] origin = frames.get(0);
    for (float[] frame : frames) {
      for (int i = 0; i < sums.length; i++) {
        double gap = (double) frame[i] - origin[i];
        sums[i] += gap;
        squares[i] += gap * gap;
      }
    }
    for (int i = 0; i < sums.length; i++) {
      double mean = sums[i] / frames.size();
      double variance = squares[i] / frames.size() - mean * mean;
      means[i] = (float) (origin[i] + mean);
      gains[i] = variance > 0 ? (float) Math.min(Float.MAX_VALUE, 1 / Math.sqrt(variance)) : 0;
    }
  }

  Standardiser(Parameters fitted, int features) {
    means = fitted.tensor("mean", features).values();
    gains = fitted.tensor("gain", features).values();
  }

  /** Whether no feature changed. */
  public boolean isFlat() {
    return IntStream.range(0, gains.length).allMatch(i -> gains[i] == 0);
  }

  int features() {
    return means.length;
  }

  Parameters addTo(Parameters others) {
    return others.with("mean", Tensor.of(means)).with("gain", Tensor.of(gains));
  }

  void apply(float[] in, float[] out) {
    for (int i = 0; i < means.length; i++) {
      out[i] = (float) Math.max(-LIMIT, Math.min(LIMIT, ((double) in[i] - means[i]) * gains[i]));
    }
  }
}
