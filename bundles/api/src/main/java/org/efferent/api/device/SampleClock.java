package org.efferent.api.device;

/**
 * How closely a source's sample indexes follow real time. The engine compares the two to find how
 * old each sample is, so a driver needs no estimate of its own.
 *
 * @param slow how far below its stated rate a healthy source may run, as a fraction of the rate
 * @param fast how far above; beyond that it is taken to be sending a backlog of old samples
 * @param countsLosses whether every lost sample makes the index jump. If not, a pause after which
 *     the source keeps its rate is taken for lost samples, and not for a lasting delay.
 */
public record SampleClock(double slow, double fast, boolean countsLosses) {

  /** Allows for a quartz crystal in the device and another in the computer: 1000 ppm. */
  public static final double CRYSTAL = 0.001;

  /** What is assumed of a driver that says nothing: a crystal, which may pause or run ahead. */
  public static final SampleClock UNSTATED =
      new SampleClock(CRYSTAL, Double.POSITIVE_INFINITY, false);

  /** For samples that do not grow old, such as those of a file played at any speed. */
  public static final SampleClock NONE =
      new SampleClock(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, true);

  private static final double DEVICE_FAST = 0.1;

  /** Refuses an allowance that would make every sample late, or none. */
  public SampleClock {
    if (!(slow >= 0 && fast >= 0)) {
      throw new IllegalArgumentException(
          "slow is %s and fast is %s; give fractions of zero or more".formatted(slow, fast));
    }
  }

  /** A device that samples in real time, and so is never over a tenth faster than its rate. */
  public static SampleClock device(double slow, boolean countsLosses) {
    return new SampleClock(slow, DEVICE_FAST, countsLosses);
  }
}
