package org.efferent.control;

import org.efferent.api.Signal;

/** Recognises the signal that switches direct control to the next joint. */
final class JointSwitch {
  /** What to do with a decision. */
  enum Verdict {
    MOVE,
    /** It may yet prove to be a switch, so nothing moves. */
    WAIT,
    SWITCH
  }

  private final Direct.Switching switching;
  private final int limit;
  private final float holdLevel;

  /** Decisions in a row in the contraction that is being timed. */
  private long active;

  /** Decisions left in which a second pulse may begin. */
  private int gapLeft;

  JointSwitch(Direct.Config settings, Signal input, int joints) {
    switching = joints > 1 ? settings.switching() : Direct.Switching.none;
    holdLevel = (float) Math.max(settings.hold_level(), settings.second_threshold());
    limit =
        switch (switching) {
          case cocontraction -> input.framesIn(settings.cocontraction_ms());
          case hold -> Math.max(1, input.framesIn(settings.hold_ms()));
          case pulses -> Math.max(1, input.framesIn(settings.pulse_ms()));
          case none -> 0;
        };
  }

  /** Judges the next decision from which sites are over their thresholds. */
  Verdict next(boolean first, boolean second, float secondLevel) {
    if (switching == Direct.Switching.cocontraction) {
      return cocontraction(first, second);
    }
    if (switching == Direct.Switching.hold) {
      active = secondLevel >= holdLevel ? active + 1 : 0;
      return active >= limit ? Verdict.SWITCH : Verdict.MOVE;
    }
    return switching == Direct.Switching.pulses ? pulses(second) : Verdict.MOVE;
  }

  void reset() {
    active = 0;
    gapLeft = 0;
  }

  private Verdict cocontraction(boolean first, boolean second) {
    active = first || second ? active + 1 : 0;
    if (first && second && active <= limit + 1) {
      return Verdict.SWITCH;
    }
    return active <= limit ? Verdict.WAIT : Verdict.MOVE;
  }

  private Verdict pulses(boolean second) {
    if (second) {
      return ++active <= limit ? Verdict.WAIT : Verdict.MOVE;
    }
    boolean pulseEnded = active > 0 && active <= limit;
    if (pulseEnded && gapLeft > 0) {
      return Verdict.SWITCH;
    }
    if (active == 0) {
      gapLeft = Math.max(0, gapLeft - 1);
    } else {
      gapLeft = pulseEnded ? limit : 0;
    }
    active = 0;
    return Verdict.MOVE;
  }
}
