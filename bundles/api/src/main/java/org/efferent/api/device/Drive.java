package org.efferent.api.device;

import java.io.IOException;
import java.util.Map;

/**
 * An open actuator. One thread calls it, and each call returns within its own deadline. An {@code
 * IOException} has a message that names the cause and the fix.
 */
public interface Drive extends AutoCloseable {

  /**
   * Goes to positions that have passed the safety gate. Called at least every 20 ms while armed.
   *
   * @param positions one for each axis; valid only during the call
   * @param grasp the name of the grasp meant, or an empty string
   */
  void move(float[] positions, String grasp) throws IOException;

  /**
   * What the engine calls to move it. A device that can leave a joint alone overrides this, and
   * sends nothing for one that was never commanded.
   *
   * @param positions one for each axis, always finite. An axis never commanded is where {@link
   *     #locate} found it, or else at its {@link Axis#rest}.
   * @param commanded for each axis, whether a command has moved it since the pipeline started;
   *     valid only during the call
   */
  default void move(float[] positions, boolean[] commanded, String grasp) throws IOException {
    move(positions, grasp);
  }

  /**
   * For a stimulator, in place of {@link #move}: gives pulses that have passed the safety gate.
   * What the device cannot give exactly is rounded down. While there are none, {@link #hold} is
   * called.
   *
   * @param amplitudesMa one for each channel, zero for off; valid only during the call
   * @param widthsUs likewise
   */
  default void stimulate(double[] amplitudesMa, double[] widthsUs, double frequencyHz)
      throws IOException {
    throw new IOException("it is no stimulator; correct its bundle");
  }

  /**
   * Enters or keeps its safe state: a hand holds what it grips, a stimulator stops. Called at least
   * every 20 ms whenever {@link #move} is not, which also serves as a heartbeat.
   */
  void hold() throws IOException;

  /**
   * Writes where each axis is now, if the device can tell. The gate starts from there whenever
   * motion begins, so that nothing jumps. An axis left unwritten starts from where its joint was
   * last, even before a change of settings or a reconnection, so a driver must not guess.
   */
  default void locate(float[] positions) throws IOException {}

  /** Counts and readings for the status, such as motor currents. Any thread may ask. */
  default Map<String, Object> details() {
    return Map.of();
  }

  @Override
  void close() throws IOException;
}
