package org.efferent.lsl;

import org.efferent.support.Messages;

/**
 * What a stream says of itself on the network.
 *
 * @param rateHz zero if its samples come irregularly
 * @param text whether its values are strings
 */
record StreamHeader(
    String name, String type, String host, int channels, double rateHz, boolean text) {

  /** Whether it can be a source. */
  boolean isSignal() {
    return !text && rateHz > 0;
  }

  /** Such as {@code 8 channels at 200 Hz}. */
  String content() {
    return text
        ? "text"
        : channels
            + (channels == 1 ? " channel" : " channels")
            + (rateHz > 0 ? " at " + Messages.number(rateHz) + " Hz" : " at no steady rate");
  }

  @Override
  public String toString() {
    return "%s (type %s, on %s)"
        .formatted(Messages.quote(name), Messages.quote(type), Messages.quote(host));
  }
}
