package org.efferent.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.efferent.simulation.SimulatedParticipant.Cue;

/** A person's attention to cues: it lags behind them, and lapses a while after the last. */
public final class CueReaction {
  private static final double REACTION_SECONDS = 0.2;
  private static final double LAPSE_SECONDS = 10;

  private final SimulatedParticipant participant;
  private final Consumer<Cue> react;
  private final long reaction;
  private final long lapse;
  private final Deque<PendingCue> seen = new ArrayDeque<>();
  private Cue latest = Cue.NONE;
  private long heldUntil;

  private record PendingCue(Cue cue, long due) {}

  /**
   * Watches the cues shown to a participant, and reacts to each on the thread that takes samples.
   */
  public CueReaction(SimulatedParticipant participant, double rateHz, Consumer<Cue> react) {
    this.participant = participant;
    this.react = react;
    reaction = Math.round(REACTION_SECONDS * rateHz);
    lapse = Math.round(LAPSE_SECONDS * rateHz);
  }

  /** Moves on to a sample, and tells whether cues rather than the routine rule it. */
  public boolean isHeldAt(long sample) {
    Cue shown = participant.shown();
    if (!shown.equals(latest)) {
      latest = shown;
      seen.add(new PendingCue(shown, sample + reaction));
    }
    while (!seen.isEmpty() && seen.element().due() <= sample) {
      Cue cue = seen.remove().cue();
      heldUntil = cue.equals(Cue.NONE) ? sample + lapse : Long.MAX_VALUE;
      react.accept(cue);
    }
    return sample < heldUntil;
  }
}
