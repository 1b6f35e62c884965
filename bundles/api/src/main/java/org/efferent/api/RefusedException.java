package org.efferent.api;

import java.util.Locale;

/**
 * Input that cannot be used. The message is one line for the user: what is wrong, where, and what
 * to do, as in {@code high.hz 600 is above half the input's 250 Hz; lower it below 125}.
 */
public final class RefusedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A refusal with this very message. */
  public RefusedException(String message) {
    super(message.replaceAll("[\\p{Cntrl}\\u0080-\\u009f\\u2028\\u2029]+", " "));
  }

  /** A refusal whose message is formatted as by {@link String#format}, whatever the locale. */
  @SuppressWarnings(
      "AnnotateFormatMethod") // The annotation would be this bundle's only dependency.
  public RefusedException(String format, Object... arguments) {
    this(String.format(Locale.ROOT, format, arguments));
  }

  /** The same refusal, saying where it arose. */
  public RefusedException in(String place) {
    RefusedException placed = new RefusedException(place + ": " + getMessage());
    placed.initCause(this);
    return placed;
  }
}
