package org.efferent.dsp;

import org.efferent.api.RefusedException;
import org.efferent.api.training.Example;
import org.efferent.api.training.Take;

/** The running range and moments of each value in a stream of rows. */
public final class RunningMoments {
  private final double[] origin;
  private final double[] least;
  private final double[] greatest;
  private final double[] sums;
  private final double[] squares;
  private final double[] cubes;
  private long count;

  /** The moments of rows that hold {@code width} values. */
  public RunningMoments(int width) {
    origin = new double[width];
    least = new double[width];
    greatest = new double[width];
    sums = new double[width];
    squares = new double[width];
    cubes = new double[width];
  }

  /** Whether a frame that a {@link Take} shows may be learnt from. */
  public static boolean trains(float[] frame, float[] truth) {
    return new Example(frame, truth).isKnown();
  }

  /** Counts the row that starts at {@code offset}. */
  public void add(float[] values, int offset) {
    for (int i = 0; i < origin.length; i++) {
      double value = values[offset + i];
      if (count == 0) {
        // Sums about the first value keep their digits on a large offset.
        origin[i] = value;
        least[i] = value;
        greatest[i] = value;
      }
      least[i] = Math.min(least[i], value);
      greatest[i] = Math.max(greatest[i], value);
      double shifted = value - origin[i];
      sums[i] += shifted;
      squares[i] += shifted * shifted;
      cubes[i] += shifted * shifted * shifted;
    }
    count++;
  }

  /** Refuses too few rows to have a spread. */
  public void requireData() {
    if (count < 2) {
      throw new RefusedException(
          "only %d frames have a label or target; train on longer, labelled recordings", count);
    }
  }

  /** The least value seen. */
  public double min(int index) {
    return least[index];
  }

  /** The greatest value seen. */
  public double max(int index) {
    return greatest[index];
  }

  /** The mean. */
  public double mean(int index) {
    return origin[index] + sums[index] / count;
  }

  /** The standard deviation, dividing by the count. */
  public double deviation(int index) {
    double mean = sums[index] / count;
    return Math.sqrt(Math.max(0, squares[index] / count - mean * mean));
  }

  /** The third standardised moment, or zero for a constant. */
  public double skewness(int index) {
    double mean = sums[index] / count;
    double third = (cubes[index] - 3 * mean * squares[index]) / count + 2 * mean * mean * mean;
    double deviation = deviation(index);
    return deviation == 0 ? 0 : third / Math.pow(deviation, 3);
  }
}
