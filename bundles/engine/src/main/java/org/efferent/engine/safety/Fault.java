package org.efferent.engine.safety;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A reason why the actuators must not move.
 *
 * @param code its kind, for programs
 * @param sentence what is wrong, where, and what to do
 * @param cause what was thrown, if anything was
 */
public record Fault(Code code, String sentence, @Nullable Throwable cause) {

  /** A fault with nothing thrown. */
  public Fault(Code code, String sentence) {
    this(code, sentence, null);
  }

  /**
   * How much a fault says about what went wrong. One that says less never hides one that says more.
   */
  enum Rank {
    /** It follows from nearly any other. */
    EFFECT,
    /** It was measured, and its cause may yet show. */
    SYMPTOM,
    CAUSE,
    /** It does not pass by itself. */
    FINAL
  }

  /** The kinds of fault. Their words are part of the status and the log, and never change. */
  public enum Code {
    STARTING(Rank.EFFECT),
    DECISIONS_LATE(Rank.EFFECT),
    NO_MODEL(Rank.SYMPTOM),
    STAGE_SLOW(Rank.SYMPTOM),
    SOURCE_SILENT(Rank.SYMPTOM),
    SOURCE_LAGGING(Rank.SYMPTOM),
    SAMPLES_LOST(Rank.SYMPTOM),
    ACTUATOR_SILENT(Rank.SYMPTOM),
    ACTUATOR_NOT_SET(Rank.SYMPTOM),
    STAGE_FAILED(Rank.CAUSE),
    STAGE_WITHDRAWN(Rank.CAUSE),
    SOURCE_FAILED(Rank.CAUSE),
    ELECTRODE_FLAT(Rank.CAUSE),
    ELECTRODE_RAILED(Rank.CAUSE),
    ELECTRODE_LOOSE(Rank.CAUSE),
    ELECTRODE_INVALID(Rank.CAUSE),
    ACTUATOR_FAILED(Rank.CAUSE),
    COMMAND_INVALID(Rank.CAUSE),
    WATCHDOG_FAILED(Rank.CAUSE),
    SOURCE_ENDED(Rank.FINAL),
    REPAIR_FAILED(Rank.FINAL),
    SHUT_DOWN(Rank.FINAL);

    final Rank rank;

    Code(Rank rank) {
      this.rank = rank;
    }

    /** The code as the status gives it, such as {@code source-silent}. */
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
