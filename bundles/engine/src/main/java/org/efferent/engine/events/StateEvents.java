package org.efferent.engine.events;

import java.time.Instant;
import java.util.Map;
import java.util.function.Consumer;
import org.efferent.engine.Event;
import org.efferent.engine.State;
import org.efferent.engine.safety.Fault;
import org.efferent.engine.safety.Snapshot;
import org.jspecify.annotations.Nullable;

/** Turns the safety state, seen every few milliseconds, into one event for each change. */
public final class StateEvents {
  /** Devices take a moment to open and deliver, which is no fault worth a line. */
  private static final long START_NANOS = 1_000_000_000;

  private final Consumer<Event> events;
  private @Nullable State state;
  private Fault.@Nullable Code code;
  private long firstNanos;

  public StateEvents(Consumer<Event> events) {
    this.events = events;
  }

  public synchronized void note(Snapshot now, long nanos) {
    if (state == null) {
      firstNanos = nanos;
    }
    Fault fault = now.fault();
    if (fault == null) {
      if (code != null) {
        events.accept(Event.now("recovered", "the stream is healthy again", Map.of()));
      }
      code = null;
    } else if (fault.code() != code && isWorthALine(fault, now, nanos)) {
      code = fault.code();
      events.accept(
          new Event(
              Instant.now(),
              "fault",
              fault.sentence(),
              Map.of("fault", fault.code().word()),
              fault.cause()));
    }
    if (now.state() != state) {
      state = now.state();
      events.accept(Event.now("state", now.reason(), Map.of("state", now.state().word())));
    }
  }

  private boolean isWorthALine(Fault fault, Snapshot now, long nanos) {
    return fault.code() != Fault.Code.STARTING
        && fault.code() != Fault.Code.SHUT_DOWN
        && (now.hasStarted() || fault.cause() != null || nanos - firstNanos > START_NANOS);
  }
}
