package org.efferent.simulation.devices;

/** What an emulated amplifier's electrodes pick up. */
@FunctionalInterface
public interface ElectrodeProbe {

  /**
   * Writes each electrode's microvolts at a moment.
   *
   * @return false if there is no signal then, so that the device sends nothing
   */
  boolean measure(long nanos, float[] into);
}
