package org.efferent.simulation.devices.imu;

/** What an emulated sensor feels. */
@FunctionalInterface
public interface SensorInput {

  /** Writes each channel's value at a moment; false if there is none, which silences the sensor. */
  boolean measure(long nanos, float[] into);
}
