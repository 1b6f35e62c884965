package org.efferent.api.device;

import java.util.List;

/**
 * What a stimulator may be asked for. The gate gives the pattern named by a command's grasp for as
 * long as it is named and the doses allow, and nothing for any other name. The engine refuses a
 * pattern beyond the doses when it is loaded.
 *
 * @param channels how many the device has
 * @param patterns each with a name of its own, whatever the case
 * @param doses the wearer's limits, for each channel that has them
 * @param runOnMs the longest that the device goes on pulsing after it was last told to, as when its
 *     cable is pulled. The gate counts that as on-time.
 * @param missing what a person has yet to set, and how; the stimulator does not arm until it is
 *     empty
 */
public record Stimulation(
    int channels, List<Pattern> patterns, List<Dose> doses, double runOnMs, String missing) {

  /** Copies the lists. */
  public Stimulation {
    patterns = List.copyOf(patterns);
    doses = List.copyOf(doses);
  }

  /**
   * Pulses on some channels at once.
   *
   * @param name the grasp that calls for it
   * @param pulses at most one for each channel
   * @param frequencyHz pulses a second, on each channel
   * @param rampMs how long the amplitudes take to rise from zero
   */
  public record Pattern(String name, List<Pulse> pulses, double frequencyHz, double rampMs) {

    /** Copies the list. */
    public Pattern {
      pulses = List.copyOf(pulses);
    }
  }

  /**
   * One channel's part in a pattern.
   *
   * @param channel counting from 1
   * @param amplitudeMa the current
   * @param widthUs the length of one phase
   */
  public record Pulse(int channel, double amplitudeMa, double widthUs) {

    /** The charge of one phase, in microcoulombs. */
    public double chargeUc() {
      return amplitudeMa * widthUs / 1000;
    }
  }

  /**
   * The most that one wearer may be given on one channel.
   *
   * @param channel counting from 1
   * @param amplitudeMa the greatest current
   * @param widthUs the longest phase
   * @param chargeUc the greatest charge of a phase
   * @param rampMaPerS the fastest that the current may rise
   * @param onMs the longest that it may be on, added up until it has had its rest
   * @param restMs how long it must be off for that to start afresh
   * @param frequencyHz the most pulses a second; infinite where only the device limits them
   */
  public record Dose(
      int channel,
      double amplitudeMa,
      double widthUs,
      double chargeUc,
      double rampMaPerS,
      double onMs,
      double restMs,
      double frequencyHz) {

    /** A dose with no limit on frequency. */
    public Dose(
        int channel,
        double amplitudeMa,
        double widthUs,
        double chargeUc,
        double rampMaPerS,
        double onMs,
        double restMs) {
      this(
          channel,
          amplitudeMa,
          widthUs,
          chargeUc,
          rampMaPerS,
          onMs,
          restMs,
          Double.POSITIVE_INFINITY);
    }
  }
}
