package org.efferent.simulation;

/**
 * A motor unit or nerve fibre, as the electrodes see it.
 *
 * @param muscle the one whose drive recruits it
 * @param threshold the drive from which it fires
 * @param widthSeconds the time constant of its potential, seen from close by
 * @param sharpUv for each channel, the size of the brief, triphasic wave seen from close by
 * @param bluntUv for each channel, the size of the slower, biphasic wave that carries further
 */
record MotorUnit(
    int muscle, double threshold, double widthSeconds, float[] sharpUv, float[] bluntUv) {
  /**
   * How often it fires under a drive: never below its threshold, then faster as the drive grows.
   */
  double rateHz(double drive, Tissue tissue) {
    if (drive < threshold) {
      return 0;
    }
    return tissue.leastRateHz + (tissue.peakRateHz - tissue.leastRateHz) * (drive - threshold);
  }
}
