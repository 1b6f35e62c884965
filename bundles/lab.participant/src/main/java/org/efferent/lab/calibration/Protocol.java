package org.efferent.lab.calibration;

import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/**
 * What a calibration is to do.
 *
 * @param participant whose folder its files go in
 * @param name of its files; empty for the date and time
 * @param kind {@code classes}, {@code activations}, {@code trajectory} or {@code axes}; empty for
 *     the usual one
 * @param gestures beside rest; none for the usual ones
 * @param repetitions of each gesture
 * @param timing of a repetition
 * @param from the participant's model to top up, or {@link #RUNNING}; empty to start afresh
 * @param glove where the truth comes from in mirrored training
 */
public record Protocol(
    String participant,
    String name,
    String kind,
    List<String> gestures,
    int repetitions,
    Timing timing,
    String from,
    GloveChoice glove) {

  /** As {@code from}, the model in use. */
  public static final String RUNNING = "*";

  /** The usual number of repetitions. */
  public static final int REPETITIONS = 3;

  /** The usual number in a top-up: the fewest that leave one to hold out. */
  public static final int TOP_UP_REPETITIONS = 2;

  /** The most repetitions of a gesture. */
  public static final int MAX_REPETITIONS = 20;

  /** Copies the list, and refuses a count out of range. */
  public Protocol {
    gestures = List.copyOf(gestures);
    if (repetitions < 1 || repetitions > MAX_REPETITIONS) {
      throw new RefusedException(
          "repetitions is %d; give a number from 1 to %d", repetitions, MAX_REPETITIONS);
    }
  }

  /**
   * A repetition is a rest and then a hold.
   *
   * @param reactionMs how much of the start of each has no label
   */
  public record Timing(double holdMs, double restMs, double reactionMs) {
    /** What suits most people. */
    public static final Timing USUAL = new Timing(3000, 2000, 700);

    /** The shortest hold or rest. */
    public static final double SHORTEST_MS = 200;

    /** The longest. */
    public static final double LONGEST_MS = 30_000;

    private static final double LEAST_LABELLED_MS = 100;
    private static final double REACTION_SHARE = 0.5;

    /** Refuses times out of range. */
    public Timing {
      require("holdMs", holdMs, SHORTEST_MS, LONGEST_MS);
      require("restMs", restMs, SHORTEST_MS, LONGEST_MS);
      require("reactionMs", reactionMs, 0, Math.min(holdMs, restMs) - LEAST_LABELLED_MS);
    }

    /** With the usual reaction time, or less where that would leave little labelled. */
    public static Timing of(double holdMs, double restMs) {
      return new Timing(
          holdMs, restMs, Math.min(USUAL.reactionMs, REACTION_SHARE * Math.min(holdMs, restMs)));
    }

    private static void require(String key, double ms, double least, double most) {
      if (!(ms >= least && ms <= most)) {
        throw new RefusedException(
            "%s is %s; give a time from %s to %s",
            key, Messages.number(ms), Messages.number(least), Messages.number(most));
      }
    }
  }

  /**
   * A glove on the other hand.
   *
   * @param source the id of an unwired source in the profile; empty for no glove
   * @param open each finger's reading when straight; empty to learn the range
   * @param closed each finger's reading in a fist; likewise
   */
  public record GloveChoice(String source, Map<String, Double> open, Map<String, Double> closed) {
    /** The truth comes from the cues. */
    public static final GloveChoice NONE = new GloveChoice("", Map.of(), Map.of());
  }
}
