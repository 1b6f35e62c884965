package org.efferent.actuator.abilityhand;

/**
 * Finds replies in the hand's bytes. Whatever else lies between two flags is passed over: damage,
 * an RS-485 adapter's zeros, and its echo of our own commands.
 */
final class ReplyParser {
  final HandReply latest = new HandReply();

  private final byte[] frame = new byte[HandReply.LONGEST + 1];
  private int length;
  private boolean escaped;

  /** Takes a byte, and says whether it completes a reply, which is then the latest. */
  boolean accept(byte next) {
    if (next == HandCommandWriter.FLAG) {
      boolean whole = !escaped && latest.take(frame, length);
      length = 0;
      escaped = false;
      return whole;
    }
    if (next == HandCommandWriter.ESCAPE && !escaped) {
      escaped = true;
      return false;
    }
    if (length < frame.length) {
      frame[length++] = escaped ? (byte) (next ^ HandCommandWriter.ESCAPED) : next;
    }
    escaped = false;
    return false;
  }
}
