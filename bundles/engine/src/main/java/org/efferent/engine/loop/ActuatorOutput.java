package org.efferent.engine.loop;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.device.Drive;
import org.efferent.engine.loop.CommandMailbox.Command;

/** Takes commands through a gate to a device. */
interface ActuatorOutput {

  /** Before the device is opened: where the joints were under the actuator that this replaces. */
  default void succeed(JointMemory predecessor) {}

  /** The device has been opened afresh, and is doing nothing. */
  void restart();

  /**
   * Does one tick's work.
   *
   * @param fresh whether the command has come since the last tick
   * @return false if there was nothing to send, so that the device must be held
   */
  boolean follow(Drive drive, Command command, boolean fresh) throws IOException;

  /** This follower takes over from whatever ran before it. */
  default void putInUse() {}

  /** Readings for the status. Any thread may ask. */
  Map<String, Object> details();
}
