package org.efferent.simulation;

/** What the electrodes lie on, spelt as in a profile. */
public enum Tissue {
  /** Motor units, seen through the skin of the forearm. */
  muscle(1.5, 8, 35, 0.2, 160, 0.4),
  /** Motor fibres, seen from inside a nerve. */
  nerve(0.35, 15, 90, 0.35, 45, 0.3);

  /** The time constant of a typical action potential, seen from close by. */
  final double widthMs;

  /** The firing rate of a unit that has only just been recruited. */
  final double leastRateHz;

  final double peakRateHz;

  /** The coefficient of variation of the time between spikes. */
  final double irregularity;

  /** The peak of a middling unit's potential right at an electrode. */
  final double amplitudeUv;

  /** The distance at which a potential has halved, in radii of the limb or nerve. */
  final double reach;

  Tissue(
      double widthMs,
      double leastRateHz,
      double peakRateHz,
      double irregularity,
      double amplitudeUv,
      double reach) {
    this.widthMs = widthMs;
    this.leastRateHz = leastRateHz;
    this.peakRateHz = peakRateHz;
    this.irregularity = irregularity;
    this.amplitudeUv = amplitudeUv;
    this.reach = reach;
  }
}
