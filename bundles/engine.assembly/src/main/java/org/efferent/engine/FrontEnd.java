package org.efferent.engine;

import java.util.function.Supplier;

/**
 * The way by which an order or a change reached the engine. A front end names it around its work,
 * so the layers between need not pass it on. It is for the event log alone: no rule depends on it.
 */
public enum FrontEnd {
  PAGE("page"),
  FELIX_FORM("Felix form"),
  API("API"),
  COMMAND_LINE("command line"),
  FILE("file"),
  CALIBRATION("calibration"),
  CONFIGURATION_ADMIN("Configuration Admin"),
  /** Efferent itself, or a plug-in. */
  SOFTWARE("software");

  private static final ThreadLocal<FrontEnd> CURRENT = ThreadLocal.withInitial(() -> SOFTWARE);

  private final String words;

  FrontEnd(String words) {
    this.words = words;
  }

  /** The front end that this thread is working for. */
  public static FrontEnd current() {
    return CURRENT.get();
  }

  /** Its name in the event log. */
  public String words() {
    return words;
  }

  /** Does some work on behalf of this front end, and gives its result. */
  public <T> T call(Supplier<T> work) {
    FrontEnd outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Does some work on behalf of this front end. */
  public void run(Runnable work) {
    call(
        () -> {
          work.run();
          return this;
        });
  }
}
