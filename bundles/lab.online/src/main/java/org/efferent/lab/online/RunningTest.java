package org.efferent.lab.online;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.lab.cue.CueSequencer;
import org.efferent.support.Messages;

/** One test of one participant, from its start until it is saved. */
final class RunningTest {
  /** The keys that would tell a participant which contender of a comparison this is. */
  private static final Set<String> TELLING =
      Set.of(BlindComparisons.KEY, "decoder", "model", "provenance", "outputs", "decisionRateHz");

  final TrialSchedule schedule;
  final TestedPipeline setup;
  final Signal signal;
  private final Map<String, Object> heading;
  final CueSequencer cues;
  final SceneRelay scenes;
  private volatile boolean running = true;
  private volatile boolean complete;
  private int savedTrials;
  private boolean hasFile;

  /** The signal is that of the frames which it reads, and the heading begins its result. */
  RunningTest(
      TrialSchedule schedule,
      TestedPipeline setup,
      Signal signal,
      Map<String, Object> heading,
      CueSequencer cues,
      SceneRelay scenes) {
    this.scenes = scenes;
    this.schedule = schedule;
    this.setup = setup;
    this.signal = signal;
    this.heading = new LinkedHashMap<>(heading);
    this.cues = cues;
  }

  boolean isRunning() {
    return running;
  }

  boolean isComplete() {
    return complete;
  }

  /** Saves any new trial, marked as a killed process should leave it. */
  void saveNewTrials(TestResultStore results) {
    if (schedule.made() > savedTrials) {
      savedTrials = schedule.made();
      try {
        save("Efferent ended before the test did", results);
      } catch (RefusedException unsaved) {
        heading.put("unsaved", Messages.cause(unsaved));
      }
    }
  }

  /** Saves the trials. The reason is empty if all were made. */
  void end(String reason, TestResultStore results) {
    complete = reason.isEmpty();
    running = false;
    scenes.clear();
    heading.put("complete", reason.isEmpty());
    heading.put("reason", reason);
    try {
      save(reason, results);
    } catch (RefusedException unsaved) {
      heading.put("problem", Messages.cause(unsaved));
    }
  }

  private void save(String reason, TestResultStore results) {
    heading.remove("unsaved");
    String participant = String.valueOf(heading.get("participant"));
    if (!hasFile) {
      heading.put("name", results.free(participant, String.valueOf(heading.get("name"))));
    }
    Map<String, Object> result = result();
    result.put("complete", reason.isEmpty());
    result.put("reason", reason);
    results.save(participant, String.valueOf(heading.get("name")), result);
    hasFile = true;
  }

  /** Whether a stored result is this test's own, which is still growing. */
  boolean isWriting(Map<String, Object> stored) {
    return running
        && hasFile
        && Stream.of("participant", "name", "started")
            .allMatch(key -> Objects.equals(heading.get(key), stored.get(key)));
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
    if (heading.containsKey(BlindComparisons.KEY) && !heading.containsKey("problem")) {
      progress.keySet().removeAll(TELLING);
    }
    return progress;
  }
}
