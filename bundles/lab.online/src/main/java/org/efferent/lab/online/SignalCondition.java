package org.efferent.lab.online;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.Settings;
import org.efferent.engine.Engine;
import org.efferent.engine.Status;
import org.efferent.engine.assembly.Wiring;

/**
 * Whether the signal is fit to be scored.
 *
 * @param fault what is wrong with it, in words; empty if nothing is
 * @param leftOut the electrodes that the decoder is doing without
 * @param delayMs how long a fault can last before it is reported
 */
record SignalCondition(String fault, List<String> leftOut, double delayMs) {
  /** For a signal that cannot fail, such as a script's. */
  static final SignalCondition PERFECT = new SignalCondition("", List.of(), 0);

  /** For the watchdog to look, beyond the time that makes an electrode flat. */
  private static final double WATCHDOG_MS = 100;

  static SignalCondition of(Engine engine) {
    Status status = engine.status();
    Wiring wiring = Settings.bind(Wiring.class, engine.profile().pipeline().settings());
    return of(status.health(), status.sensing().electrodes(), wiring.flat_ms());
  }

  /** A test needs no actuator, so an actuator's fault is none of its concern. */
  static SignalCondition of(Status.Health health, Map<String, String> failed, double flatMs) {
    String code = health.fault();
    String fault = "";
    if (code.startsWith("electrode-")) {
      fault = "an electrode was " + code.substring("electrode-".length());
    } else if (Stream.of("source-", "samples-", "stage-failed").anyMatch(code::startsWith)) {
      fault = "the signal failed (" + code + ")";
    } else if (!code.isEmpty()) {
      // The engine names one fault at a time, so another can hide an electrode's.
      fault =
          failed.entrySet().stream()
              .filter(electrode -> !health.leftOut().contains(electrode.getKey()))
              .map(electrode -> "an electrode was " + electrode.getValue())
              .findFirst()
              .orElse("");
    }
    return new SignalCondition(fault, health.leftOut(), flatMs + WATCHDOG_MS);
  }
}
