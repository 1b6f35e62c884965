package org.efferent.lab;

/**
 * What has gone wrong for the simulated wearer of a live run. Rehearsals are never disturbed.
 *
 * @param turn by how many electrodes the band is turned
 * @param electrode the one that has the fault, from 1
 * @param fault what is wrong with it
 * @param untrained whether made-up movements take the place of the routine's gestures
 */
public record Disturbances(int turn, int electrode, ElectrodeFault fault, boolean untrained) {

  /** All is well. */
  public static final Disturbances NONE = new Disturbances(0, 1, ElectrodeFault.none, false);

  /** What an electrode gives in place of its signal. */
  public enum ElectrodeFault {
    none,
    /** Zero. */
    flat,
    /** Strong hum and noise. */
    loose
  }
}
