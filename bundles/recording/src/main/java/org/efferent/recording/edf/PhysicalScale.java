package org.efferent.recording.edf;

/** The straight line from digital to physical values, which may fall. */
record PhysicalScale(double gain, double offset) {
  static PhysicalScale through(double physicalMin, double physicalMax, double min, double max) {
    double gain = (physicalMax - physicalMin) / (max - min);
    return new PhysicalScale(gain, physicalMin - gain * min);
  }

  float physical(double digital) {
    return (float) (digital * gain + offset);
  }
}
