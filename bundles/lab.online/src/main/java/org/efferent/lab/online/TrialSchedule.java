package org.efferent.lab.online;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.efferent.api.RefusedException;
import org.efferent.engine.Cue;
import org.jspecify.annotations.Nullable;

/**
 * Takes a task through rest, countdown and trial, on the clock of the samples. It pauses while its
 * supervisor objects, and makes an interrupted trial again.
 */
final class TrialSchedule {
  private static final int MAX_TRIALS = 300;
  private static final int MAX_REPEATS = 5;
  private static final double MAX_GAP_MS = 250;
  private static final int MAX_LISTED_INTERRUPTIONS = 1000;

  private final Task task;
  private final MovementSet movementSet;
  private final TrialSupervisor supervisor;
  private final List<Map<String, Object>> interruptions = new ArrayList<>();
  private final List<Task.Trial> planned = new ArrayList<>();
  private final List<Map<String, Object>> trials = new ArrayList<>();
  private final double countdownMs;
  private final double pauseMs;
  private final double timeoutMs;
  private final double sampleRateHz;
  private final double periodMs;
  private long latest = -1;
  private long since;
  private boolean trying;
  private int repeats;
  private int earlierRepeats;
  private int gaps;
  private String pausedBy = "";
  private @Nullable JointInUse direct;
  private int earlierSwitches;
  private @Nullable Uncleared uncleared;

  /** A trial that has ended, and does not count until the supervisor has cleared it. */
  private record Uncleared(long start, long end, Map<String, Object> outcome) {}

  TrialSchedule(
      Task task,
      MovementSet movementSet,
      TestOptions options,
      TrialSupervisor supervisor,
      double sampleRateHz,
      double periodMs) {
    this.task = task;
    this.supervisor = supervisor;
    this.movementSet = movementSet;
    this.sampleRateHz = sampleRateHz;
    this.periodMs = periodMs;
    countdownMs = options.number("countdown.ms");
    pauseMs = options.number("rest.ms") + countdownMs;
    timeoutMs = options.number("timeout.ms");
    Random random = new Random(options.count("seed"));
    for (int r = 0; r < options.count("repetitions"); r++) {
      List<Task.Trial> round = new ArrayList<>(task.round());
      Collections.shuffle(round, random);
      planned.addAll(round);
      if (planned.size() > MAX_TRIALS) {
        throw new RefusedException(
            "a test may have %d trials, and this has %d; use fewer repetitions or conditions",
            MAX_TRIALS, round.size() * options.count("repetitions"));
      }
    }
  }

  /** Notes how direct control stands, before a step. */
  void hear(JointInUse now) {
    direct = now;
  }

  /** Takes the frame that was decided at a sample. */
  void step(long index, float[] frame) {
    if (index <= latest) {
      return;
    }
    boolean gap = ms(index - latest) > periodMs + MAX_GAP_MS;
    since = latest < 0 ? index : since;
    latest = index;
    supervisor.advance(index);
    if (gap && trying) {
      // A dwell or a time that spans lost signal would be a guess.
      gaps++;
      interrupt("the signal broke off");
    }
    Uncleared last = uncleared;
    if (trying || last != null) {
      interrupt(supervisor.objection(last == null ? since : last.start));
    }
    pausedBy = supervisor.objection(index);
    if (!pausedBy.isEmpty()) {
      since = index;
      return;
    }
    proceed(movementSet.levels(frame));
    keepIfCleared();
  }

  private void proceed(double[] levels) {
    double ms = ms(latest - since);
    if (trying) {
      boolean completed = ms <= timeoutMs && current().step(ms, levels);
      if (completed || ms >= timeoutMs) {
        conclude(completed);
      }
    } else if (uncleared == null && ms >= pauseMs) {
      current().begin(levels);
      earlierSwitches = direct == null ? 0 : direct.switches();
      trying = true;
      since = latest;
    }
  }

  /** Discards the trial in hand, unless the reason is empty. It is made again after a rest. */
  private void interrupt(String reason) {
    if (reason.isEmpty()) {
      return;
    }
    repeats++;
    if (interruptions.size() < MAX_LISTED_INTERRUPTIONS) {
      interruptions.add(new TreeMap<>(Map.of("trial", trials.size() + 1, "reason", reason)));
    }
    trying = false;
    uncleared = null;
    since = latest;
  }

  private void conclude(boolean completed) {
    Map<String, Object> trial = new LinkedHashMap<>();
    trial.put("trial", trials.size() + 1);
    trial.put("startSample", since);
    trial.put(TrialMeasures.COMPLETED, completed);
    trial.put("durationSeconds", TrialMeasures.seconds(ms(latest - since)));
    trial.put("repeats", repeats - earlierRepeats);
    trial.put("leftOut", supervisor.leftOut());
    if (direct != null) {
      trial.put("switches", Math.max(0, direct.switches() - earlierSwitches));
    }
    trial.putAll(current().outcome(completed));
    uncleared = new Uncleared(since, latest, trial);
    trying = false;
    since = latest;
  }

  private void keepIfCleared() {
    Uncleared last = uncleared;
    if (last != null && supervisor.clears(last.start, last.end)) {
      trials.add(last.outcome);
      uncleared = null;
      earlierRepeats = repeats;
      gaps = 0;
    }
  }

  /** Notes that a page is showing the test now. */
  void shown(String page) {
    supervisor.shown(page);
  }

  private double ms(long samples) {
    return samples * 1000 / sampleRateHz;
  }

  private Task.Trial current() {
    return planned.get(trials.size());
  }

  boolean isFinished() {
    return trials.size() == planned.size();
  }

  boolean keepsLosingSignal() {
    return gaps > MAX_REPEATS;
  }

  Cue cue() {
    return trying ? current().cue() : movementSet.rest();
  }

  Map<String, Object> scene() {
    return trying ? current().scene() : Map.of();
  }

  /** The phase, and what to draw in it. A target stays hidden until its trial begins. */
  Map<String, Object> moment() {
    double ms = latest < 0 ? 0 : ms(latest - since);
    double leftMs = Math.max(0, (trying ? timeoutMs : pauseMs) - ms);
    boolean resting = leftMs > countdownMs || countdownMs == 0 || uncleared != null;
    String pause = resting ? "rest" : "countdown";
    Map<String, Object> moment = new LinkedHashMap<>();
    moment.put("phase", trying ? "trial" : pausedBy.isEmpty() ? pause : "paused");
    moment.put("pausedBy", pausedBy);
    moment.put("trial", trials.size() + 1);
    moment.put("secondsLeft", TrialMeasures.seconds(leftMs));
    moment.put("scene", scene());
    if (direct != null) {
      moment.put("joint", direct.joint());
    }
    return moment;
  }

  /** The figures so far. */
  Map<String, Object> figures() {
    List<Map<String, Object>> conditions = TrialMeasures.byCondition(task, trials);
    Map<String, Object> measures = task.measures(trials);
    measures.putAll(TrialMeasures.regression(conditions));
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("planned", planned.size());
    figures.put("repeated", repeats);
    figures.put("interruptions", List.copyOf(interruptions));
    figures.put("measures", measures);
    figures.put("conditions", conditions);
    return figures;
  }

  int made() {
    return trials.size();
  }

  List<Map<String, Object>> trials() {
    return List.copyOf(trials);
  }
}
