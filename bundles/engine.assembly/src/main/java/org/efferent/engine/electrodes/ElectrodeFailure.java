package org.efferent.engine.electrodes;

import java.util.Locale;

/** What is wrong with an electrode. */
public enum ElectrodeFailure {
  NONE,
  /** It keeps one value, or is far quieter than it ever was in training. */
  FLAT,
  /** It stays at a limit of the amplifier's range. */
  RAILED,
  /** It picks up mains hum or noise that it did not in training. */
  LOOSE;

  /** As the status gives it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
