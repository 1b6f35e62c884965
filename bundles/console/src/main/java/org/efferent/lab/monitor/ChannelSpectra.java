package org.efferent.lab.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.efferent.lab.monitor.Monitor.Spectrum;
import org.jtransforms.fft.DoubleFFT_1D;

/** Keeps about a second of samples, and gives any channel's periodogram under a Hann window. */
final class ChannelSpectra {
  private static final int MIN_LENGTH = 64;
  private static final int MAX_LENGTH = 2048;

  /** Stands for no power at all, which has no logarithm. */
  private static final double FLOOR = 1e-30;

  private final double rateHz;
  private final float[][] ring;
  private final Spectrum[] latest;
  private final long[] madeAt;
  private final DoubleFFT_1D fft;
  private long count;

  ChannelSpectra(int channels, double rateHz) {
    this.rateHz = rateHz;
    int length =
        Integer.highestOneBit((int) Math.min(MAX_LENGTH, Math.max(MIN_LENGTH, rateHz * 1.1)));
    ring = new float[length][channels];
    latest = new Spectrum[channels];
    madeAt = new long[channels];
    fft = new DoubleFFT_1D(length);
  }

  synchronized void add(float[] values) {
    System.arraycopy(values, 0, ring[(int) (count % ring.length)], 0, latest.length);
    count++;
  }

  /** Pages share a spectrum until an eighth of its samples are new. */
  synchronized Spectrum of(int channel) {
    if (channel >= latest.length || count < ring.length) {
      return Spectrum.NONE;
    }
    if (count - madeAt[channel] >= ring.length / 8) {
      latest[channel] = periodogram(channel);
      madeAt[channel] = count;
    }
    return latest[channel];
  }

  private Spectrum periodogram(int channel) {
    int length = ring.length;
    double[] data = new double[length];
    Arrays.setAll(data, i -> ring[(int) ((count + i) % length)][channel]);
    double mean = Arrays.stream(data).sum() / length;
    if (!Double.isFinite(mean)) {
      return Spectrum.NONE;
    }
    Arrays.setAll(data, i -> (data[i] - mean) * (1 - Math.cos(2 * Math.PI * i / length)) / 2);
    fft.realForward(data);
    // The window's squares sum to 3/8 of its length. Every bin but the first has a mirror image.
    double scale = 1 / (rateHz * length * 3 / 8);
    List<Float> decibels = new ArrayList<>(List.of(decibels(scale * data[0] * data[0])));
    for (int i = 2; i < length; i += 2) {
      decibels.add(decibels(2 * scale * (data[i] * data[i] + data[i + 1] * data[i + 1])));
    }
    return new Spectrum(rateHz / length, List.copyOf(decibels));
  }

  private static float decibels(double power) {
    return Math.round(100 * Math.log10(Math.max(FLOOR, power))) / 10f;
  }
}
