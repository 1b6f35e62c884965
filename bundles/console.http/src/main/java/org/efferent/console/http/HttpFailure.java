package org.efferent.console.http;

import java.util.function.Supplier;
import org.efferent.api.RefusedException;

/** A refusal with an HTTP status of its own. */
public final class HttpFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  /** A failure whose message gives the cause and the fix. */
  public HttpFailure(int status, String message) {
    super(message);
    this.status = status;
  }

  /** The result of some work, whose refusal is to be answered with a status. */
  public static <T> T as(int status, Supplier<T> work) {
    try {
      return work.get();
    } catch (RefusedException refused) {
      throw new HttpFailure(status, String.valueOf(refused.getMessage()));
    }
  }

  int status() {
    return status;
  }
}
