package org.efferent.dsp.filter;

import java.util.Arrays;
import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.dsp.Floats;

/** Interpolates with a Kaiser-windowed sinc, delayed so that it needs no later sample. */
final class SincResampler implements Processor {

  /** Half the kernel's length, and so its delay, in samples of the lower rate. */
  private static final int REACH = 8;

  private static final int POINTS_A_SAMPLE = 512;
  private static final double KAISER_BETA = 5;
  private static final int BESSEL_TERMS = 25;
  private static final double[] KERNEL = kernel();

  private final Signal output;
  private final Block results;
  private final double inputRateHz;
  private final double pointsAFrame;
  private final float[] history;
  private final double[] sums;
  private final int taps;
  private long taken;
  private long given;

  SincResampler(Signal input, double rateHz) {
    output = BiquadCascade.filtered(input).withRate(rateHz);
    results = new Block(output);
    inputRateHz = input.rateHz();
    double stretch = Math.max(1, inputRateHz / rateHz);
    pointsAFrame = POINTS_A_SAMPLE / stretch;
    taps = (int) Math.ceil(2 * REACH * stretch) + 1;
    history = new float[input.windows(taps, 1).width()];
    sums = new double[input.width()];
  }

  @Override
  public Signal output() {
    return output;
  }

  @Override
  public void process(Block in, Sink out) {
    for (int i = 0; i < in.size(); i++) {
      remember(in.frame(i));
      while (nextPosition() < taken) {
        interpolate(nextPosition() - (taken - 1), results.add(in.sample(i)));
        given++;
        if (results.isFull()) {
          results.flushTo(out);
        }
      }
    }
    results.flushTo(out);
  }

  /** When the next output is due, in input frames. */
  private double nextPosition() {
    return given * inputRateHz / output.rateHz();
  }

  private void remember(float[] frame) {
    // The first frame stands for all that came before it, so an offset causes no transient.
    int copies = taken == 0 ? taps : 1;
    for (int copy = 0; copy < copies; copy++) {
      System.arraycopy(frame, 0, history, start(taken + copy), sums.length);
    }
    taken++;
  }

  private void interpolate(double sinceNewest, float[] out) {
    Arrays.fill(sums, 0);
    double total = 0;
    for (int age = 0; age < taps; age++) {
      double weight = weight((age + sinceNewest) * pointsAFrame);
      int start = start(taken - 1 - age);
      for (int i = 0; i < sums.length; i++) {
        sums[i] += weight * history[start + i];
      }
      total += weight;
    }
    for (int i = 0; i < sums.length; i++) {
      out[i] = Floats.saturated(sums[i] / total);
    }
  }

  private int start(long frame) {
    return Math.floorMod(frame, taps) * sums.length;
  }

  private static double weight(double point) {
    int below = (int) point;
    if (below + 1 >= KERNEL.length) {
      return 0;
    }
    return KERNEL[below] + (point - below) * (KERNEL[below + 1] - KERNEL[below]);
  }

  private static double[] kernel() {
    double[] kernel = new double[2 * REACH * POINTS_A_SAMPLE + 1];
    for (int point = 0; point < kernel.length; point++) {
      double time = (double) point / POINTS_A_SAMPLE - REACH;
      double angle = 2 * Math.PI * Decimate.CUT_OFF * time;
      double taper = besselI0(KAISER_BETA * Math.sqrt(1 - time * time / (REACH * REACH)));
      kernel[point] = taper * (angle == 0 ? 1 : Math.sin(angle) / angle);
    }
    return kernel;
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; k < BESSEL_TERMS; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
