package org.efferent.engine.safety;

/** The last word from a person, or what a fault made of it. */
enum OperatorRequest {
  NONE,
  DISARMED,
  ARMED,
  /** It was armed, and a fault has made that void. */
  REVOKED,
  STOPPED
}
