package org.efferent.recording.xdf;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How regularly a stream's first samples are stamped.
 *
 * @param period the measured seconds from one sample to the next
 * @param jitter by how many seconds stamps typically run late and then catch up
 */
record StampRegularity(double period, double jitter) {
  /** Measures the stamps, in blocks of at most a window. */
  static StampRegularity of(double[] stamps, int window, double nominalHz) {
    int steps = stamps.length - 1;
    if (steps < 2) {
      return new StampRegularity(1 / nominalHz, 0);
    }
    double[] step = IntStream.range(0, steps).mapToDouble(i -> stamps[i + 1] - stamps[i]).toArray();
    double usual = median(DoubleStream.of(step));
    int block = Math.max(2, Math.min(window, steps / 4));
    // Where no stamp comes early, the long steps are all losses, and the rest give the period.
    double measured =
        DoubleStream.of(step).allMatch(s -> s > 0.75 * usual || s < -ClockOffsets.RESET_SECONDS)
            ? DoubleStream.of(step).filter(s -> s > 0 && s < 1.5 * usual).average().orElse(0)
            : envelopeSlope(stamps, block, envelopeSlope(stamps, block, 1 / nominalHz));
    double period = measured > 0 && Double.isFinite(measured) ? measured : 1 / nominalHz;
    return new StampRegularity(
        period,
        median(
            IntStream.range(0, steps / block)
                .mapToDouble(b -> catchUp(step, b * block, block, period))));
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  /** The usual slope from the most punctual stamp of one block to that of the next. */
  private static double envelopeSlope(double[] stamps, int block, double guess) {
    int[] punctual =
        IntStream.range(0, Math.max(2, stamps.length / block)).map(b -> b * block).toArray();
    for (int i = 0; i < Math.min(stamps.length, punctual.length * block); i++) {
      int best = punctual[i / block];
      if (stamps[i] - stamps[best] < (i - best) * guess) {
        punctual[i / block] = i;
      }
    }
    return median(
        IntStream.range(1, punctual.length)
            .mapToDouble(
                b ->
                    (stamps[punctual[b]] - stamps[punctual[b - 1]])
                        / (punctual[b] - punctual[b - 1])));
  }

  /** The most time that stamps make up within a block, which a loss never adds to. */
  private static double catchUp(double[] step, int from, int count, double period) {
    double most = 0;
    double running = 0;
    for (int i = from; i < from + count; i++) {
      running = Math.max(0, running + period - step[i]);
      most = Math.max(most, running);
    }
    return most;
  }
}
