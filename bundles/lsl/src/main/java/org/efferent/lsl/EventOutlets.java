package org.efferent.lsl;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** Publishes the decoder's outputs, and as markers each new state, cue and decided class. */
final class EventOutlets implements Observer {
  private final Liblsl lsl;
  private final String name;
  private final StreamOutlet events;
  private @Nullable StreamOutlet decisions;
  private @Nullable Signal decided;
  private volatile String problem = "";
  private String decision = "";
  private double rateHz = 1;
  private long newestIndex;
  private long newestNanos = System.nanoTime();

  EventOutlets(Liblsl lsl, String name) throws IOException {
    this.lsl = lsl;
    this.name = name;
    events = new StreamOutlet(lsl, name + "-events", "Markers", Liblsl.STRING, List.of("event"));
  }

  @Override
  public void source(Signal signal) {
    rateHz = signal.rateHz();
  }

  @Override
  public void arrived(long index, long nanos) {
    newestIndex = index;
    newestNanos = nanos;
  }

  @Override
  public void decision(Signal signal, long index, float[] frame) {
    double ageSeconds = (System.nanoTime() - newestNanos) / 1e9 + (newestIndex - index) / rateHz;
    double stamp = lsl.localClock() - Math.max(0, ageSeconds);
    if (decided == null || !decided.channels().equals(signal.channels())) {
      reopen(signal);
    }
    if (decisions != null) {
      decisions.push(frame, stamp);
    }
    if (signal.kind() == Kind.CLASSES) {
      int chosen = Decisions.chosen(frame);
      String label = chosen == Decisions.NONE ? "" : signal.channels().get(chosen).name();
      if (!label.equals(decision)) {
        decision = label;
        events.push("decision: " + label, stamp);
      }
    }
  }

  private void reopen(Signal signal) {
    closeDecisions();
    decided = signal;
    try {
      decisions =
          new StreamOutlet(lsl, name + "-decisions", "Decisions", Liblsl.FLOAT32, signal.names());
      problem = "";
    } catch (IOException failed) {
      problem = "no decisions are sent: " + Messages.cause(failed);
    }
  }

  @Override
  public void state(long index, State state, String reason) {
    events.push("state: " + state.word() + ": " + reason, lsl.localClock());
  }

  @Override
  public void cue(long index, Cue cue) {
    String targets =
        cue.targets().entrySet().stream()
            .map(target -> " " + target.getKey() + "=" + target.getValue())
            .collect(Collectors.joining());
    events.push("cue: " + (cue.label() + targets).strip(), lsl.localClock());
  }

  @Override
  public void ended() {
    closeDecisions();
    events.close();
  }

  /** Empty if there is none. */
  String problem() {
    return problem;
  }

  private void closeDecisions() {
    if (decisions != null) {
      decisions.close();
      decisions = null;
    }
  }
}
