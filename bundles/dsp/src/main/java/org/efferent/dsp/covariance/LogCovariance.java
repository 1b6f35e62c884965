package org.efferent.dsp.covariance;

import java.util.ArrayList;
import java.util.List;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.dsp.RowProcessor;

/** The upper triangle of the matrix logarithm of each band's covariance, group by group. */
final class LogCovariance extends RowProcessor {

  /** An envelope's level is also given over this many parts of the window. */
  static final int LEVELS = 3;

  private static final double RAW_FLOOR = 1e-6;
  private static final double ENVELOPE_FLOOR = 1e-4;
  private static final double LEVEL_FLOOR = 1e-2;

  private final int[] bounds;
  private final boolean envelope;
  private final boolean waveform;
  private final double floor;
  private final int channels;
  private final int columns;
  private final double[][] series;
  private final double[] logs;
  private final SymmetricEigen eigen;

  /** Group g holds the channels from {@code bounds[g]} up to {@code bounds[g + 1]}. */
  LogCovariance(Signal input, int[] bounds, boolean envelope, boolean waveform) {
    super(describe(input, bounds, envelope, waveform));
    this.bounds = bounds;
    this.envelope = envelope;
    this.waveform = waveform;
    floor = envelope ? ENVELOPE_FLOOR : RAW_FLOOR;
    channels = input.channels().size();
    columns = input.width() / input.rows();
    int largest = Math.min(channels, channels / (bounds.length - 1) + 1);
    series = new double[largest][input.rows()];
    logs = new double[largest];
    eigen = new SymmetricEigen(largest);
  }

  private static Signal describe(Signal input, int[] bounds, boolean envelope, boolean waveform) {
    List<String> names = input.names();
    List<Channel> values = new ArrayList<>();
    for (int g = 0; g + 1 < bounds.length; g++) {
      for (int i = bounds[g]; i < bounds[g + 1]; i++) {
        for (int j = i; j < bounds[g + 1]; j++) {
          values.add(new Channel(names.get(i) + " x " + names.get(j)));
        }
      }
      for (int i = bounds[g]; waveform && i < bounds[g + 1]; i++) {
        for (String value : WaveformFeatures.names(envelope)) {
          values.add(new Channel(names.get(i) + " " + value));
        }
      }
    }
    for (int part = 1; envelope && part <= LEVELS; part++) {
      for (String name : names) {
        values.add(new Channel(name + " level " + part));
      }
    }
    int bands = input.width() / input.rows() / names.size();
    return new Signal(Kind.FEATURES, input.rateHz(), List.of(bands), values, 0);
  }

  @Override
  protected void compute(float[] in, int rows, float[] out) {
    int next = 0;
    for (int band = 0; band < columns; band += channels) {
      for (int g = 0; g + 1 < bounds.length; g++) {
        int size = bounds[g + 1] - bounds[g];
        decompose(in, rows, band + bounds[g], size);
        next = writeLogarithm(size, out, next);
        for (int i = 0; waveform && i < size; i++) {
          next = WaveformFeatures.write(series[i], rows, envelope, floor, out, next);
        }
      }
      if (envelope) {
        next = writeLevels(in, rows, band, out, next);
      }
    }
  }

  @Override
  public String note() {
    int groups = bounds.length - 1;
    return groups == 1 ? "" : "channels are taken in " + groups + " groups, to fit max.features";
  }

  private void decompose(float[] in, int rows, int firstColumn, int size) {
    for (int i = 0; i < size; i++) {
      double[] one = series[i];
      for (int row = 0; row < rows; row++) {
        one[row] = in[row * columns + firstColumn + i];
      }
      for (int j = 0; j <= i; j++) {
        eigen.set(i, j, dot(one, series[j], rows) / rows);
      }
    }
    eigen.solve(size);
  }

  private int writeLogarithm(int size, float[] out, int start) {
    for (int k = 0; k < size; k++) {
      logs[k] = Math.log(Math.max(0, eigen.value(k)) + floor);
    }
    int next = start;
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
          double[] vector = eigen.vector(k);
          sum += logs[k] * vector[i] * vector[j];
        }
        out[next++] = (float) sum;
      }
    }
    return next;
  }

  private int writeLevels(float[] in, int rows, int firstColumn, float[] out, int start) {
    int next = start;
    for (int part = 0; part < LEVELS; part++) {
      // In a window of under three samples, the parts share them.
      int from = Math.min(rows - 1, partStart(part, rows));
      int to = Math.max(from + 1, partStart(part + 1, rows));
      for (int c = 0; c < channels; c++) {
        double sum = 0;
        for (int row = from; row < to; row++) {
          sum += in[row * columns + firstColumn + c];
        }
        out[next++] = (float) Math.log(Math.max(0, sum / (to - from)) + LEVEL_FLOOR);
      }
    }
    return next;
  }

  private static int partStart(int part, int rows) {
    return part * (rows / LEVELS) + Math.min(part, rows % LEVELS);
  }

  /** Four sums, because the JVM will not reorder one and each addition waits for the last. */
  private static double dot(double[] a, double[] b, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + s2 + s3;
  }
}
