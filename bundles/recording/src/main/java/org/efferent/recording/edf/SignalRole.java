package org.efferent.recording.edf;

/** What one of a file's signals is to us. */
enum SignalRole {
  ELECTRODE,
  TARGET,
  AUXILIARY,
  /** An auxiliary whose changes are markers. */
  TRIGGER,
  /** BioSemi's trigger, whose upper byte is the amplifier's state. */
  STATUS,
  ANNOTATIONS;

  boolean isTrigger() {
    return this == TRIGGER || this == STATUS;
  }

  boolean isAuxiliary() {
    return this == AUXILIARY || isTrigger();
  }
}
