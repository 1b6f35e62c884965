package org.efferent.lab.calibration;

import java.util.List;
import java.util.Map;

/**
 * A calibration at one moment.
 *
 * @param problem why it paused by itself, or why training failed; otherwise empty
 * @param cells a gesture's repetitions in order, then the next gesture's
 * @param secondsLeft of cueing
 * @param recordings the names of its files so far
 * @param result {@link Report#NONE} until it is trained
 */
public record Standing(
    Phase phase,
    String problem,
    String participant,
    String name,
    Prompt prompt,
    List<Cell> cells,
    long secondsLeft,
    List<String> recordings,
    Work work,
    Report result) {

  static final Standing IDLE =
      new Standing(
          Phase.idle, "", "", "", Prompt.NONE, List.of(), 0, List.of(), Work.NONE, Report.NONE);

  /** How far it has come. */
  public enum Phase {
    idle,
    cueing,
    paused,
    review,
    training,
    trained,
    live
  }

  /** What has become of a repetition. Those that are good or kept train. */
  public enum Verdict {
    waiting,
    now,
    good,
    faulty,
    kept
  }

  /**
   * What the participant is to do now.
   *
   * @param gesture empty until the first cue
   * @param pose its joints from 0 to 1; empty if it has none
   * @param next during a rest, the gesture that follows
   * @param remainingMs until the next cue
   * @param totalMs from this cue to the next
   */
  public record Prompt(
      String gesture, Map<String, Double> pose, String next, long remainingMs, long totalMs) {
    static final Prompt NONE = new Prompt("", Map.of(), "", 0, 0);
  }

  /**
   * One repetition.
   *
   * @param fault what was wrong with it, if anything
   */
  public record Cell(String gesture, int repetition, Verdict verdict, String fault) {}

  /**
   * How training is going.
   *
   * @param step which model is being made, of {@code steps}; the last is the one that is kept
   * @param task what is being done for it
   * @param share how much of that task is done, from 0 to 1
   */
  public record Work(int step, int steps, String task, double share) {
    static final Work NONE = new Work(0, 0, "", 0);
  }
}
