package org.efferent.lab.online;

import java.util.LinkedHashMap;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.lab.cue.CueSequencer;
import org.efferent.support.Messages;

/** One test of one participant, from its start until it is saved. */
final class RunningTest {
  final TrialSchedule schedule;
  final TestedPipeline setup;
  final Signal signal;
  private final Map<String, Object> heading;
  final CueSequencer cues;
  private boolean running = true;

  /** The signal is that of the frames which it reads, and the heading begins its result. */
  RunningTest(
      TrialSchedule schedule,
      TestedPipeline setup,
      Signal signal,
      Map<String, Object> heading,
      CueSequencer cues) {
    this.schedule = schedule;
    this.setup = setup;
    this.signal = signal;
    this.heading = new LinkedHashMap<>(heading);
    this.cues = cues;
  }

  boolean isRunning() {
    return running;
  }

  /** Saves the trials. The reason is empty if all were made. */
  void end(String reason, TestResultStore results) {
    running = false;
    heading.put("complete", reason.isEmpty());
    heading.put("reason", reason);
    String participant = String.valueOf(heading.get("participant"));
    try {
      String name = results.free(participant, String.valueOf(heading.get("name")));
      heading.put("name", name);
      results.save(participant, name, result());
    } catch (RefusedException unsaved) {
      heading.put("problem", Messages.cause(unsaved));
    }
  }

  private Map<String, Object> result() {
    Map<String, Object> result = summary();
    result.put("stages", setup.stages());
    result.put("trials", schedule.trials());
    return result;
  }

  private Map<String, Object> summary() {
    Map<String, Object> summary = new LinkedHashMap<>(heading);
    summary.putAll(schedule.figures());
    return summary;
  }

  /** How it stands. A result that could not be saved is given whole, so that it is not lost. */
  Map<String, Object> progress() {
    Map<String, Object> progress = heading.containsKey("problem") ? result() : summary();
    progress.putAll(running ? schedule.moment() : Map.of("phase", "ended"));
    return progress;
  }
}
