package org.efferent.engine;

import java.util.Locale;

/** Whether the actuators may move. */
public enum State {
  /** Nobody has armed them. */
  DISARMED,
  /** They follow commands. */
  ARMED,
  /** A fault holds them. */
  SAFE,
  /** The emergency stop holds them. */
  STOPPED;

  /** The state as users and scripts read it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
