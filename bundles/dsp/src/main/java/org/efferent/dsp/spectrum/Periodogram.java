package org.efferent.dsp.spectrum;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * The one-sided power spectrum of a Hamming-tapered segment of any length.
 *
 * <p>JTransforms allocates in every call unless the length is a power of two, and padding a segment
 * to one would move its frequencies. So this is Bluestein's method: the transform as a convolution
 * with a chirp, which transforms of a power of two compute in arrays made once.
 */
final class Periodogram {
  static {
    // Long transforms would otherwise be handed to a thread pool, which allocates and waits.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final int length;
  private final DoubleFFT_1D fft;

  // Complex numbers, each as its real and then its imaginary part.
  private final double[] taper;
  private final double[] chirpSpectrum;
  private final double[] work;

  /** For segments of {@code length} samples, and the bins up to {@code lastBin}. */
  Periodogram(int length, int lastBin) {
    this.length = length;
    int size = 2 * Integer.highestOneBit(length + lastBin - 1);
    fft = new DoubleFFT_1D(size);
    taper = new double[2 * length];
    chirpSpectrum = new double[2 * size];
    work = new double[2 * size];
    for (int n = 0; n < length; n++) {
      // The Hamming window sums to 0.54 a sample.
      double weight = (0.54 - 0.46 * Math.cos(2 * Math.PI * n / length)) / (0.54 * length);
      taper[2 * n] = weight * Math.cos(phase(n));
      taper[2 * n + 1] = -weight * Math.sin(phase(n));
    }
    for (int lag = 1 - length; lag <= lastBin; lag++) {
      int at = 2 * Math.floorMod(lag, size);
      chirpSpectrum[at] = Math.cos(phase(lag));
      chirpSpectrum[at + 1] = Math.sin(phase(lag));
    }
    fft.complexForward(chirpSpectrum);
  }

  /** Analyses every {@code stride}th value from {@code first} on; those before zero are silence. */
  void analyse(float[] values, int first, int stride) {
    Arrays.fill(work, 0);
    for (int n = 0, at = first; n < length; n++, at += stride) {
      if (at >= 0) {
        work[2 * n] = values[at] * taper[2 * n];
        work[2 * n + 1] = values[at] * taper[2 * n + 1];
      }
    }
    fft.complexForward(work);
    for (int i = 0; i < work.length; i += 2) {
      double real = work[i] * chirpSpectrum[i] - work[i + 1] * chirpSpectrum[i + 1];
      work[i + 1] = work[i] * chirpSpectrum[i + 1] + work[i + 1] * chirpSpectrum[i];
      work[i] = real;
    }
    fft.complexInverse(work, true);
  }

  /** The power in a bin above DC, of the segment last analysed. */
  double power(int bin) {
    double squared = work[2 * bin] * work[2 * bin] + work[2 * bin + 1] * work[2 * bin + 1];
    return 2 * bin == length ? squared : 2 * squared;
  }

  private double phase(long n) {
    return Math.PI * (double) (n * n % (2L * length)) / length;
  }
}
