package org.efferent.lab.online;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.efferent.api.RefusedException;
import org.efferent.engine.Cue;

/** Takes a task through rest, countdown and trial, on the clock of the samples. */
final class TrialSchedule {
  private static final int MAX_TRIALS = 300;
  private static final int MAX_REPEATS = 5;
  private static final double MAX_GAP_MS = 250;

  private final Task task;
  private final MovementSet movementSet;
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

  TrialSchedule(
      Task task,
      MovementSet movementSet,
      TestOptions options,
      double sampleRateHz,
      double periodMs) {
    this.task = task;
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

  /** Takes the frame that was decided at a sample. */
  void step(long index, float[] frame) {
    if (index <= latest) {
      return;
    }
    boolean gap = ms(index - latest) > periodMs + MAX_GAP_MS;
    if (latest < 0 || (gap && trying)) {
      // A dwell or a time that spans lost signal would be a guess, so the trial is made again.
      repeats += trying ? 1 : 0;
      trying = false;
      since = index;
    }
    latest = index;
    double[] levels = movementSet.levels(frame);
    double ms = ms(index - since);
    if (trying) {
      boolean completed = ms <= timeoutMs && current().step(ms, levels);
      if (completed || ms >= timeoutMs) {
        conclude(completed);
      }
    } else if (ms >= pauseMs) {
      current().begin(levels);
      trying = true;
      since = index;
    }
  }

  private void conclude(boolean completed) {
    Map<String, Object> trial = new LinkedHashMap<>();
    trial.put("trial", trials.size() + 1);
    trial.put("startSample", since);
    trial.put(TrialMeasures.COMPLETED, completed);
    trial.putAll(current().outcome(completed));
    trials.add(trial);
    earlierRepeats = repeats;
    trying = false;
    since = latest;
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
    return repeats - earlierRepeats > MAX_REPEATS;
  }

  Cue cue() {
    return trying ? current().cue() : movementSet.rest();
  }

  /** The phase, and what to draw in it. A target stays hidden until its trial begins. */
  Map<String, Object> moment() {
    double ms = latest < 0 ? 0 : ms(latest - since);
    double leftMs = (trying ? timeoutMs : pauseMs) - ms;
    String pause = leftMs > countdownMs || countdownMs == 0 ? "rest" : "countdown";
    Map<String, Object> moment = new LinkedHashMap<>();
    moment.put("phase", trying ? "trial" : pause);
    moment.put("trial", trials.size() + 1);
    moment.put("secondsLeft", TrialMeasures.seconds(leftMs));
    moment.put("scene", trying ? current().scene() : Map.of());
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
    figures.put("measures", measures);
    figures.put("conditions", conditions);
    return figures;
  }

  List<Map<String, Object>> trials() {
    return List.copyOf(trials);
  }
}
