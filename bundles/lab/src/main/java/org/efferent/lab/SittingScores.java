package org.efferent.lab;

import java.util.List;

/**
 * How profiles did in whole sittings, each played from its start with one calibration.
 *
 * @param version of the format
 * @param kind always {@link #KIND}, which tells it from an {@link Evaluation}
 * @param calibration the recordings that were trained on
 * @param measure {@code accuracy} or {@code vaf}, as a share of 1
 * @param spanSeconds the time that each point covers
 * @param curves one for each profile and sitting, in the order given
 */
public record SittingScores(
    int version,
    String kind,
    List<String> calibration,
    String measure,
    double spanSeconds,
    List<SittingCurve> curves) {

  /** The version of the format that is written. */
  public static final int VERSION = 1;

  /** What its {@code kind} says. */
  public static final String KIND = "sittings";

  /**
   * One profile in one sitting.
   *
   * @param score over the whole sitting
   * @param spans those that have a score
   */
  public record SittingCurve(String profile, String sitting, double score, List<SpanScore> spans) {}

  /** The score from so many seconds into the sitting, for one span. */
  public record SpanScore(double startSeconds, int decisions, double score) {}
}
