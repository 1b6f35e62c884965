package org.efferent.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The live pipeline at one moment.
 *
 * @param state whether the actuators may move
 * @param reason why, in plain words
 * @param refused why the last change was refused; empty if it was not
 * @param ended whether the source has come to its end, with all of it decoded
 * @param decoder the id of the decoder in use
 * @param decoders the ids of those ready to use, it included
 * @param decision the latest class decided; empty if there is none or the output is not a class
 * @param counts what has happened since the start
 * @param stages every stage of the profile, those in the pipeline first and in order
 * @param alarms problems that need a person but leave control alone
 * @param shadows by id, in the order of the pipeline's list
 * @param health the fault, and what else bears on arming
 * @param sensing the failed electrodes, and whether stages learn
 */
public record Status(
    State state,
    String reason,
    String refused,
    boolean ended,
    String decoder,
    List<String> decoders,
    String decision,
    Counts counts,
    List<StageStatus> stages,
    List<String> alarms,
    Map<String, ShadowStatus> shadows,
    Health health,
    Sensing sensing) {
  /** A status in which no electrode has failed and no stage learns. */
  public Status(
      State state,
      String reason,
      String refused,
      boolean ended,
      String decoder,
      List<String> decoders,
      String decision,
      Counts counts,
      List<StageStatus> stages,
      List<String> alarms,
      Map<String, ShadowStatus> shadows,
      Health health) {
    this(
        state,
        reason,
        refused,
        ended,
        decoder,
        decoders,
        decision,
        counts,
        stages,
        alarms,
        shadows,
        health,
        Sensing.NONE);
  }

  /** A status with no fault. */
  public Status(
      State state,
      String reason,
      String refused,
      boolean ended,
      String decoder,
      List<String> decoders,
      String decision,
      Counts counts,
      List<StageStatus> stages,
      List<String> alarms,
      Map<String, ShadowStatus> shadows) {
    this(
        state,
        reason,
        refused,
        ended,
        decoder,
        decoders,
        decision,
        counts,
        stages,
        alarms,
        shadows,
        Health.GOOD);
  }

  /** A status with no alarms and no shadows. */
  public Status(
      State state,
      String reason,
      String refused,
      boolean ended,
      String decoder,
      List<String> decoders,
      String decision,
      Counts counts,
      List<StageStatus> stages) {
    this(
        state, reason, refused, ended, decoder, decoders, decision, counts, stages, List.of(),
        Map.of());
  }

  /**
   * The fault, and what else bears on arming.
   *
   * @param fault its code, such as {@code source-silent}; empty if there is none
   * @param resumes whether the state is safe and will end by itself
   * @param late decisions made after their deadline
   * @param lagMs how far the newest sample used is behind the clock
   * @param stops emergency stops so far
   * @param increases changes so far that raised a dose or loosened a limit
   * @param increased what has been raised since a person last armed
   * @param sinceHeldMs the time since the last stop or disarm; -1 if there has been none
   * @param leftOut the names of the electrodes being decoded without
   */
  public record Health(
      String fault,
      boolean resumes,
      long late,
      double lagMs,
      long stops,
      long increases,
      List<Increase> increased,
      double sinceHeldMs,
      List<String> leftOut) {
    /** Nothing has happened. */
    public static final Health GOOD = new Health("", false, 0, 0, 0, 0, List.of(), -1, List.of());
  }

  /**
   * The failed electrodes, and whether stages learn from the signal.
   *
   * @param electrodes each failed channel of the source, in use or not: {@code flat}, {@code
   *     railed} or {@code loose}
   * @param learning {@code none} if no stage adapts, {@code on}, {@code frozen} by a person, or
   *     {@code paused} by a faulty signal
   */
  public record Sensing(Map<String, String> electrodes, String learning) {
    /** Nothing has failed, and nothing learns. */
    public static final Sensing NONE = new Sensing(Map.of(), "none");
  }

  /**
   * Totals since the start.
   *
   * @param samples those read from the source
   * @param lostSamples those that the source lost, or the control thread skipped
   * @param decisions those made
   * @param missed those due and not made
   * @param swaps changes that took effect while running
   * @param latency from reading the last sample to handing over its command
   */
  public record Counts(
      long samples, long lostSamples, long decisions, long missed, long swaps, Latency latency) {}

  /**
   * A decoder that runs without moving anything.
   *
   * @param decisions those that it has made
   * @param agreement the share of the live decoder's that it made too, from 0 to 1
   * @param decision its latest class; empty if it gives none
   * @param reason why it does not run or keep up; empty if it does
   */
  public record ShadowStatus(long decisions, double agreement, String decision, String reason) {}

  /** The median, 99th percentile and greatest of some times, in milliseconds. */
  public record Latency(double p50, double p99, double max) {}

  /**
   * One stage.
   *
   * @param id its id in the profile
   * @param type its factory PID
   * @param status {@code running}, {@code ready}, {@code unused}, {@code waiting} or {@code failed}
   * @param reason why, or anything else that the user should know
   * @param output what it gives, such as {@code window 200 x 8 at 20 Hz}
   * @param details a device's readings, or the {@code cpuShare} of one core that a running stage
   *     takes. An adaptive stage's include its {@code fit} check. An actuator's include {@code
   *     positions} (joint to number) and {@code grasp}.
   */
  public record StageStatus(
      String id,
      String type,
      String status,
      String reason,
      String output,
      Map<String, Object> details) {}

  /** The status as {@code GET /api/status} gives it. */
  public Map<String, Object> toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("state", state.word());
    json.put("reason", reason);
    json.put("fault", health.fault());
    json.put("resumes", health.resumes());
    json.put("stops", health.stops());
    json.put("sinceHeldMs", health.sinceHeldMs());
    json.put("increases", health.increases());
    json.put("increased", health.increased());
    json.put("leftOut", health.leftOut());
    json.put("electrodes", sensing.electrodes());
    json.put("learning", sensing.learning());
    json.put("refused", refused);
    json.put("alarms", alarms);
    json.put("ended", ended);
    json.put("decoder", decoder);
    json.put("decoders", decoders);
    json.put("shadows", shadows);
    json.put("decision", decision);
    json.put("decisions", counts.decisions());
    json.put("missed", counts.missed());
    json.put("late", health.late());
    json.put("lagMs", health.lagMs());
    json.put("samples", counts.samples());
    json.put("lostSamples", counts.lostSamples());
    json.put("swaps", counts.swaps());
    json.put("latencyMs", counts.latency());
    json.put("stages", stages);
    return json;
  }
}
