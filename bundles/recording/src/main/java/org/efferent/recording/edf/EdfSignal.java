package org.efferent.recording.edf;

import org.efferent.api.Channel;

/**
 * One of a file's signals.
 *
 * @param samples how many values each record holds
 * @param offset where they begin in the record, in bytes
 */
record EdfSignal(Channel channel, SignalRole role, PhysicalScale scale, int samples, int offset) {
  private static final int TRIGGER_LINES = 0xffff;

  float value(int digital) {
    return role == SignalRole.STATUS ? (float) (digital & TRIGGER_LINES) : scale.physical(digital);
  }
}
