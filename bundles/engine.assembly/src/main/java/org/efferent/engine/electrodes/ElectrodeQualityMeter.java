package org.efferent.engine.electrodes;

import java.util.Arrays;
import java.util.List;
import org.efferent.api.Channel;

/**
 * Measures each electrode once a second. It keeps running sums rather than samples, takes a
 * straight line (offset and drift) out of them, and measures what is left at each mains frequency.
 * Whether one has failed is for the engine to say.
 */
public final class ElectrodeQualityMeter {
  private static final int[] MAINS_HZ = {50, 60};
  private static final double HUM_SHARE = 0.5;

  private static final int MIN_SAMPLES = 8;

  // What each signal is multiplied by and summed: 1, the time, and each mains' cosine and sine.
  private static final int ONE = 0;
  private static final int TIME = 1;
  private static final int WAVES = 2;
  private static final int BASES = WAVES + 2 * MAINS_HZ.length;

  private final double rateHz;
  private final List<Sums> sums;
  private final double[] basis = new double[BASES];
  private final double[] basisSums = new double[BASES];
  private final double[] basisTimeSums = new double[BASES];
  private long start;
  private int count;
  private volatile List<Reading> latest = List.of();

  /**
   * One electrode over one second.
   *
   * @param quality {@code good}, {@code missing} or {@code hum}
   * @param rms about its offset and drift
   * @param humHz 50 or 60, whichever is stronger, or 0 if there is no telling
   * @param humShare the share of its power at that frequency
   */
  public record Reading(
      String name,
      String unit,
      String quality,
      double rms,
      double offset,
      int humHz,
      double humShare) {}

  /** A meter of these channels, which are the first of each sample. */
  public ElectrodeQualityMeter(List<Channel> channels, double rateHz) {
    this.rateHz = rateHz;
    sums = channels.stream().map(Sums::new).toList();
  }

  /** The last whole second, or nothing yet. Any thread may ask. */
  public List<Reading> latest() {
    return latest;
  }

  /** Takes a sample. */
  public void add(long index, float[] values) {
    if (count == 0) {
      start = index;
    }
    double seconds = (index - start) / rateHz;
    basis[ONE] = 1;
    basis[TIME] = seconds;
    for (int m = 0; m < MAINS_HZ.length; m++) {
      basis[WAVES + 2 * m] = Math.cos(2 * Math.PI * MAINS_HZ[m] * seconds);
      basis[WAVES + 2 * m + 1] = Math.sin(2 * Math.PI * MAINS_HZ[m] * seconds);
    }
    for (int b = 0; b < BASES; b++) {
      basisSums[b] += basis[b];
      basisTimeSums[b] += basis[b] * seconds;
    }
    for (int c = 0; c < sums.size(); c++) {
      sums.get(c).add(values[c]);
    }
    count++;
    if (count >= Math.max(MIN_SAMPLES, rateHz)) {
      latest = sums.stream().map(Sums::judge).toList();
      count = 0;
      Arrays.fill(basisSums, 0);
      Arrays.fill(basisTimeSums, 0);
    }
  }

  /** One channel's sums, taken about its first value so that a large offset costs no precision. */
  private final class Sums {
    private final Channel channel;
    private final double[] products = new double[BASES];
    private double origin;
    private double squares;

    Sums(Channel channel) {
      this.channel = channel;
    }

    void add(float value) {
      if (count == 0) {
        origin = value;
        squares = 0;
        Arrays.fill(products, 0);
      }
      double x = value - origin;
      squares += x * x;
      for (int b = 0; b < BASES; b++) {
        products[b] += x * basis[b];
      }
    }

    Reading judge() {
      if (!Double.isFinite(squares)) {
        return new Reading(channel.name(), channel.unit(), "missing", 0, 0, 0, 0);
      }
      double mean = products[ONE] / count;
      double meanTime = basisSums[TIME] / count;
      double slope =
          (products[TIME] - meanTime * products[ONE])
              / (basisTimeSums[TIME] - meanTime * basisSums[TIME]);
      double level = mean - slope * meanTime;
      double power = Math.max(0, squares - level * products[ONE] - slope * products[TIME]) / count;
      int humHz = 0;
      double humShare = 0;
      for (int m = 0; m < MAINS_HZ.length && 2 * MAINS_HZ[m] < rateHz && power > 0; m++) {
        double amplitude =
            2
                * Math.hypot(
                    left(WAVES + 2 * m, level, slope), left(WAVES + 2 * m + 1, level, slope))
                / count;
        double share = Math.min(1, amplitude * amplitude / 2 / power);
        if (share >= humShare) {
          humHz = MAINS_HZ[m];
          humShare = share;
        }
      }
      return new Reading(
          channel.name(),
          channel.unit(),
          humShare >= HUM_SHARE ? "hum" : "good",
          Math.sqrt(power),
          origin + mean,
          humHz,
          humShare);
    }

    /** A product's sum, less the part that the line accounts for. */
    private double left(int wave, double level, double slope) {
      return products[wave] - level * basisSums[wave] - slope * basisTimeSums[wave];
    }
  }
}
