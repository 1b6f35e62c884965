package org.efferent.lab.compare;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.efferent.api.Channel;
import org.efferent.api.Clock;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.lab.Floor;
import org.efferent.lab.compare.Comparison.Prompt;
import org.efferent.lab.cue.CueSequencer;
import org.jspecify.annotations.Nullable;

/** Cues gestures for a set time each, so that nothing goes on once the page has gone. */
final class ComparisonCues implements Observer {
  private static final long HOLD_NANOS = 3_000_000_000L;
  private static final long PAUSE_NANOS = 1_500_000_000L;
  private static final int MAX_GESTURES = 100;

  private final Floor floor;
  private final Clock clock;
  private final Consumer<Cue> show;
  private final Deque<Step> steps = new ArrayDeque<>();
  private @Nullable CueSequencer sequencer;
  private long stepEndNanos;
  private int count;

  private record Step(Cue cue, boolean pause, int number) {}

  ComparisonCues(Floor floor, Clock clock, Consumer<Cue> show) {
    this.floor = floor;
    this.clock = clock;
    this.show = show;
  }

  /** A cue for each class; or else one for each output alone, and one for rest. */
  static List<Cue> repertoire(Signal decisions) {
    List<String> names = decisions.names().stream().limit(MAX_GESTURES).toList();
    if (decisions.kind() == Kind.CLASSES) {
      return names.stream().map(name -> new Cue(name, Map.of())).toList();
    }
    List<Cue> cues = new ArrayList<>();
    names.forEach(name -> cues.add(alone(name, decisions)));
    cues.add(alone("rest", decisions));
    return cues;
  }

  private static Cue alone(String name, Signal decisions) {
    Map<String, Double> targets = new LinkedHashMap<>();
    for (Channel output : decisions.channels()) {
      boolean ranged =
          decisions.kind() == Kind.TRAJECTORY && Double.isFinite(output.high() - output.low());
      double low = ranged ? output.low() : 0;
      double high = ranged ? output.high() : 1;
      targets.put(output.name(), output.name().equals(name) ? high : low);
    }
    return new Cue(name, targets);
  }

  /** Gives these cues in place of any of its own, with a pause before each if there are several. */
  synchronized void start(List<Cue> cues) {
    if (sequencer == null) {
      sequencer = new CueSequencer(floor, "a comparison", show);
    }
    steps.clear();
    count = cues.size();
    for (int i = 0; i < count; i++) {
      if (count > 1) {
        steps.add(new Step(cues.get(i), true, i + 1));
      }
      steps.add(new Step(cues.get(i), false, i + 1));
    }
    begin();
  }

  private void begin() {
    Step step = steps.peek();
    if (step == null || sequencer == null) {
      end();
    } else {
      stepEndNanos = clock.nanos() + (step.pause() ? PAUSE_NANOS : HOLD_NANOS);
      sequencer.give(step.pause() ? Cue.NONE : step.cue());
    }
  }

  synchronized void end() {
    steps.clear();
    if (sequencer != null) {
      sequencer.close();
      sequencer = null;
    }
  }

  /** The activity that holds the cue lock, if it is another. */
  synchronized String rival() {
    return sequencer == null ? floor.activity() : "";
  }

  synchronized Prompt prompt() {
    Step step = steps.peek();
    double left = Math.max(0, stepEndNanos - clock.nanos()) / 1e9;
    return step == null
        ? Prompt.NONE
        : new Prompt(step.cue().label(), step.pause(), left, step.number(), count);
  }

  @Override
  public synchronized void caughtUp() {
    if (!steps.isEmpty() && clock.nanos() - stepEndNanos >= 0) {
      steps.remove();
      begin();
    }
  }

  @Override
  public void state(long index, State state, String reason) {
    if (state == State.STOPPED) {
      end();
    }
  }

  @Override
  public void source(Signal signal) {
    end();
  }

  @Override
  public void ended() {
    end();
  }
}
