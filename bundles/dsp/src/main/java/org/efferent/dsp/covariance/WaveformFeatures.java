package org.efferent.dsp.covariance;

import java.util.List;

/** What a channel's covariance leaves out: the shape of its wave. */
final class WaveformFeatures {
  private static final List<String> RAW = List.of("amplitude", "roughness", "fullness", "skew");
  private static final List<String> ENVELOPE = RAW.subList(0, 2);

  private WaveformFeatures() {}

  /** The values of one channel in one band, in order. */
  static List<String> names(boolean envelope) {
    return envelope ? ENVELOPE : RAW;
  }

  /** Writes the values of the first {@code rows} samples, and returns the next free place. */
  static int write(double[] x, int rows, boolean envelope, double floor, float[] out, int start) {
    double sizes = 0;
    double squares = 0;
    double cubes = 0;
    double steps = 0;
    double last = x[0];
    for (int row = 0; row < rows; row++) {
      double value = x[row];
      sizes += Math.abs(value);
      squares += value * value;
      cubes += value * value * value;
      steps += (value - last) * (value - last);
      last = value;
    }
    double power = squares / rows + floor;
    double rms = Math.sqrt(power);
    int next = start;
    out[next++] = (float) Math.sqrt(rms);
    out[next++] = (float) Math.log((steps / Math.max(1, rows - 1) + floor) / power);
    if (!envelope) {
      out[next++] = (float) Math.log((sizes / rows + Math.sqrt(floor)) / rms);
      out[next++] = (float) (cubes / rows / (power * rms));
    }
    return next;
  }
}
