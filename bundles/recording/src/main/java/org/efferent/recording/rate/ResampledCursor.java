package org.efferent.recording.rate;

import java.util.Arrays;
import org.efferent.api.recording.Recording;
import org.efferent.support.recording.ForwardingCursor;

/** Filters each stretch between gaps by itself, on one grid of new samples. */
final class ResampledCursor extends ForwardingCursor {
  /** The part of a sample that rounding may move a position by. */
  private static final double SLACK = 1e-6;

  private final double fromHz;
  private final double toHz;
  private final SincKernel kernel;
  private final ContiguousSamples run;
  private final double[] weights;
  private final double[] sums;
  private final float[] sample;
  private long index = -2;
  private long nearest;

  ResampledCursor(Recording recording, double toHz, SincKernel kernel) {
    super(recording.read());
    this.fromHz = recording.signal().rateHz();
    this.toHz = toHz;
    this.kernel = kernel;
    weights = new double[2 * kernel.reach()];
    run = new ContiguousSamples(recording, source, weights.length);
    sums = new double[recording.signal().width()];
    sample = new float[sums.length];
  }

  @Override
  public boolean next() {
    long wanted = index + 1;
    while (wanted < 0 || !reaches(wanted)) {
      if (!run.begin()) {
        return false;
      }
      // A gap shorter than one new sample still costs one, or it would be closed up.
      wanted = Math.max(index + 2, (long) Math.ceil((run.first() - SLACK) * toHz / fromHz));
    }
    index = wanted;
    double position = index * fromHz / toHz;
    long before = floor(position);
    double fraction = Math.max(0, position - before);
    nearest = Math.round(position);
    if (toHz > fromHz && fraction < SLACK) {
      System.arraycopy(run.sample(before), 0, sample, 0, sample.length);
    } else if (sample.length > 0) {
      kernel.weigh(fraction, weights);
      filter(before - kernel.reach() + 1);
    }
    return true;
  }

  private boolean reaches(long wanted) {
    long before = floor(wanted * fromHz / toHz);
    run.readTo(before + kernel.reach());
    return before <= run.last();
  }

  private static long floor(double position) {
    return (long) Math.floor(position + SLACK);
  }

  private void filter(long from) {
    Arrays.fill(sums, 0);
    for (int tap = 0; tap < weights.length; tap++) {
      float[] values = run.sample(from + tap);
      double weight = weights[tap];
      for (int c = 0; c < sums.length; c++) {
        sums[c] += weight * values[c];
      }
    }
    for (int c = 0; c < sums.length; c++) {
      sample[c] = (float) (Double.isFinite(sums[c]) ? sums[c] : besideMissing(c, from));
    }
  }

  /** NaN where the new sample stands for a missing one; otherwise good values are held over it. */
  private double besideMissing(int channel, long from) {
    int own = (int) Math.ceil(fromHz / toHz) / 2;
    for (long at = nearest - own; at <= nearest + own; at++) {
      if (!Float.isFinite(run.sample(at)[channel])) {
        return Double.NaN;
      }
    }
    int centre = (int) (nearest - from);
    return side(channel, from, centre, 1)
        + side(channel, from, centre, -1)
        - weights[centre] * run.sample(nearest)[channel];
  }

  private double side(int channel, long from, int centre, int direction) {
    double sum = 0;
    float held = 0;
    for (int tap = centre; tap >= 0 && tap < weights.length; tap += direction) {
      float value = run.sample(from + tap)[channel];
      held = Float.isFinite(value) ? value : held;
      sum += weights[tap] * held;
    }
    return sum;
  }

  @Override
  public long index() {
    return index;
  }

  @Override
  public float[] sample() {
    return sample;
  }

  @Override
  public String label() {
    return run.label(nearest);
  }

  @Override
  public float[] targets() {
    return run.targets(nearest);
  }

  @Override
  public float[] auxiliaries() {
    return run.auxiliaries(nearest);
  }
}
