package org.efferent.lab.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.engine.Cue;
import org.efferent.engine.FrontEnd;
import org.efferent.engine.State;
import org.efferent.engine.Tap;
import org.efferent.lab.calibration.CalibrationPlan.Slot;
import org.efferent.lab.calibration.Standing.Phase;
import org.efferent.lab.calibration.Standing.Verdict;
import org.efferent.lab.cue.CueSequencer;
import org.efferent.lab.stored.JsonFile;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** One calibration, from its first cue to going live. */
final class CalibrationSession {
  private static final int MAX_RECORDINGS = 200;

  private final CalibrationServices services;
  private final CalibrationPlan calibration;
  private final Deque<Slot> queue;
  private final Map<Slot, RepetitionAttempt> latest = new HashMap<>();
  private final Set<Slot> kept = new HashSet<>();
  private final List<CuedRecording> cuedRecordings = new ArrayList<>();
  private Optional<GloveLabeller> gloveLabeller;
  private Phase phase = Phase.paused;
  private String problem = "";
  private Report report = Report.NONE;
  private @Nullable ActiveCueing active;
  private @Nullable CalibrationTrainer trainer;

  /** All that is held while cueing. */
  private record ActiveCueing(
      CalibrationCues cueing, Tap tap, CuedRecording cuedRecording, CueSequencer sequencer) {}

  CalibrationSession(CalibrationServices services, CalibrationPlan calibration) {
    this.services = services;
    this.calibration = calibration;
    queue = new ArrayDeque<>(calibration.slots());
    gloveLabeller = GloveLabeller.set(calibration);
  }

  /** Takes up the repetitions that were made before a restart. */
  synchronized void restore(List<CuedState.Stretch> stretches) {
    Path folder = services.shelves().folder(calibration.protocol().participant());
    for (CuedState.Stretch stretch : stretches) {
      if (!stretch.file().matches("[\\w %-]+\\.xdf")
          || !Files.isRegularFile(folder.resolve(stretch.file()))) {
        // Its repetitions stay in the queue, to be cued again.
        problem =
            "the recording "
                + Messages.quote(stretch.file())
                + " has gone; resume to make up for it";
        continue;
      }
      CuedRecording cuedRecording =
          CuedRecording.reopened(
              folder.resolve(stretch.file()),
              stretch.origin(),
              services.recordings(),
              calibration.targets());
      cuedRecordings.add(cuedRecording);
      for (CuedState.Made made : stretch.repetitions()) {
        RepetitionAttempt attempt = made.attempt();
        cuedRecording.add(attempt);
        latest.put(attempt.slot(), attempt);
        queue.remove(attempt.slot());
        if (made.kept()) {
          kept.add(attempt.slot());
        }
      }
    }
    phase = queue.isEmpty() ? Phase.review : Phase.paused;
  }

  synchronized void resume() {
    require("resume", Phase.paused);
    beginCueing();
  }

  private void beginCueing() {
    CalibrationOptions now = services.options();
    if (!now.signal().equals(calibration.options().signal())) {
      throw new RefusedException("the source is not the one recorded so far; go back, or cancel");
    }
    // Disarming would clear the stop, and only a person may do that.
    if (services.engine().status().state() == State.STOPPED) {
      throw new RefusedException("the emergency stop is on; disarm to clear it first");
    }
    boolean physical = now.isPhysical();
    CueSequencer sequencer =
        new CueSequencer(services.floor(), "a calibration", services.engine()::cue);
    try {
      sequencer.give(Cue.NONE);
      CuedRecording cuedRecording =
          new CuedRecording(
              services.recorder().start(nextFile()), services.recordings(), calibration.targets());
      cuedRecordings.add(cuedRecording);
      if (physical) {
        FrontEnd.CALIBRATION.run(() -> services.engine().hold());
      }
      CalibrationCues cueing =
          new CalibrationCues(this, calibration, services, cuedRecording, sequencer);
      active =
          new ActiveCueing(cueing, services.engine().observe(cueing), cuedRecording, sequencer);
    } catch (RuntimeException refused) {
      sequencer.close();
      throw refused;
    }
    phase = Phase.cueing;
    problem = "";
  }

  private Path nextFile() {
    return IntStream.rangeClosed(cuedRecordings.size() + 1, MAX_RECORDINGS)
        .mapToObj(number -> file(number == 1 ? "" : "-" + number, "xdf"))
        .filter(file -> !Files.exists(file))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException("there are %d recordings; train, or cancel", MAX_RECORDINGS));
  }

  private Path file(String suffix, String extension) {
    return services
        .shelves()
        .file(calibration.protocol().participant(), calibration.name() + suffix, extension);
  }

  synchronized void pause() {
    if (phase != Phase.paused) {
      require("pause", Phase.cueing);
      interrupt("");
    }
  }

  /** Pauses, dropping the repetition under way. */
  synchronized void interrupt(String why) {
    endCueing(Phase.paused);
    problem = why;
  }

  private void endCueing(Phase next) {
    ActiveCueing ending = active;
    active = null;
    phase = next;
    if (ending != null) {
      ending.cueing.end();
      ending.sequencer.close();
      services.worker().execute(ending.tap::close);
      services.worker().execute(ending.cuedRecording::close);
      relabel();
    }
  }

  /** Brings the files that have ended up to date with what counts. */
  private void relabel() {
    Map<CuedRecording, List<RepetitionAttempt>> counting = counting();
    Map<CuedRecording, List<CuedState.Made>> made = new LinkedHashMap<>();
    counting.keySet().forEach(ended -> made.put(ended, madeIn(ended)));
    services.worker().execute(() -> counting.forEach(this::relabel));
    services.worker().execute(() -> saveState(made));
  }

  private List<CuedState.Made> madeIn(CuedRecording cuedRecording) {
    return cuedRecording.attempts().stream()
        .filter(attempt -> attempt.equals(latest.get(attempt.slot())))
        .map(attempt -> CuedState.Made.of(attempt, kept.contains(attempt.slot())))
        .toList();
  }

  /** Saves what a restart would need, or removes the file if that is nothing. */
  private void saveState(Map<CuedRecording, List<CuedState.Made>> made) {
    List<CuedState.Stretch> stretches = new ArrayList<>();
    made.forEach((ended, repetitions) -> ended.stretch(repetitions).ifPresent(stretches::add));
    try {
      if (stretches.isEmpty()) {
        Files.deleteIfExists(file("", CuedState.EXTENSION));
      } else {
        JsonFile.write(file("", CuedState.EXTENSION), CuedState.of(calibration, stretches));
      }
    } catch (IOException unwritable) {
      synchronized (this) {
        problem =
            "a restart would lose these repetitions ("
                + Messages.cause(unwritable)
                + "); free some space";
      }
    }
  }

  private void relabel(CuedRecording cuedRecording, List<RepetitionAttempt> attempts) {
    try {
      cuedRecording.relabel(attempts);
    } catch (RuntimeException failed) {
      synchronized (this) {
        problem = Messages.cause(failed);
      }
    }
  }

  private Map<CuedRecording, List<RepetitionAttempt>> counting() {
    Map<CuedRecording, List<RepetitionAttempt>> counting = new LinkedHashMap<>();
    for (CuedRecording cuedRecording : cuedRecordings) {
      if (active == null || !active.cuedRecording.equals(cuedRecording)) {
        counting.put(
            cuedRecording, cuedRecording.attempts().stream().filter(this::counts).toList());
      }
    }
    return counting;
  }

  private boolean counts(RepetitionAttempt attempt) {
    return attempt.equals(latest.get(attempt.slot()))
        && (attempt.fault().isEmpty() || kept.contains(attempt.slot()));
  }

  synchronized Slot upcoming() {
    return queue.element();
  }

  synchronized void completed(RepetitionAttempt attempt) {
    queue.remove(attempt.slot());
    latest.put(attempt.slot(), attempt);
    if (queue.isEmpty()) {
      endCueing(Phase.review);
    }
  }

  synchronized Optional<GloveLabeller> gloveLabeller() {
    return gloveLabeller;
  }

  synchronized void learnt(GloveLabeller range) {
    gloveLabeller = Optional.of(range);
  }

  synchronized void redoFaulty() {
    redo(calibration.slots().stream().filter(slot -> verdict(slot) == Verdict.faulty).toList());
  }

  synchronized void redo(List<Slot> slots) {
    require("redo", Phase.cueing, Phase.paused, Phase.review);
    slots.forEach(this::requireMade);
    if (phase == Phase.review && !slots.isEmpty()) {
      beginCueing();
    }
    slots.forEach(latest::remove);
    slots.forEach(kept::remove);
    queue.addAll(slots);
    relabel();
  }

  synchronized void keep(Slot slot) {
    require("keep a repetition", Phase.cueing, Phase.paused, Phase.review);
    requireMade(slot);
    kept.add(slot);
    relabel();
  }

  private void requireMade(Slot slot) {
    if (!latest.containsKey(slot)) {
      throw new RefusedException(
          "repetition %d of %s has not been made; choose one that has",
          slot.repetition(), Messages.quote(slot.gesture()));
    }
  }

  synchronized void train() {
    require("train", Phase.paused, Phase.review);
    Set<String> lacking = new LinkedHashSet<>(calibration.poses().keySet());
    latest.values().stream().filter(this::counts).forEach(a -> lacking.remove(a.slot().gesture()));
    if (!lacking.isEmpty()) {
      throw new RefusedException(
          "there is no good repetition of %s; redo or keep one", String.join(", ", lacking));
    }
    CalibrationTrainer job =
        new CalibrationTrainer(services, calibration, services.options().plan(), counting());
    trainer = job;
    phase = Phase.training;
    problem = "";
    services.worker().execute(() -> fit(job));
  }

  private void fit(CalibrationTrainer job) {
    try {
      Report made = job.run(file("", "model"));
      saveState(Map.of());
      fitted(made, "");
    } catch (CancellationException cancelled) {
      fitted(Report.NONE, "");
    } catch (RuntimeException | LinkageError | OutOfMemoryError failed) {
      fitted(Report.NONE, "training failed: " + Messages.cause(failed));
    }
  }

  private synchronized void fitted(Report result, String failure) {
    Phase untrained = queue.isEmpty() ? Phase.review : Phase.paused;
    phase = result.equals(Report.NONE) ? untrained : Phase.trained;
    report = result;
    problem = failure;
    trainer = null;
  }

  synchronized void cancel() {
    if (trainer != null) {
      trainer.cancel();
    } else {
      endCueing(Phase.idle);
      problem = "";
    }
  }

  /** A swap can take seconds, so it is made outside the lock that every page polls under. */
  void goLive() {
    TrainedCalibration model;
    synchronized (this) {
      require("go live", Phase.trained);
      model = trained();
    }
    model.goLive(services.engine());
  }

  private TrainedCalibration trained() {
    return new TrainedCalibration(
        calibration.protocol().participant(), calibration.name(), file("", "model"), report);
  }

  /** Whether it holds work that a new calibration would throw away. */
  synchronized boolean isUnfinished() {
    return phase != Phase.idle && phase != Phase.trained;
  }

  private void require(String action, Phase... allowed) {
    if (!List.of(allowed).contains(phase)) {
      throw new RefusedException(
          "cannot %s in the phase %s; that takes one of %s", action, phase, List.of(allowed));
    }
  }

  synchronized Standing standing() {
    List<Standing.Cell> cells = new ArrayList<>();
    for (String gesture : calibration.poses().keySet()) {
      for (int repetition = 1; repetition <= calibration.protocol().repetitions(); repetition++) {
        Slot slot = new Slot(gesture, repetition);
        RepetitionAttempt made = latest.get(slot);
        cells.add(
            new Standing.Cell(
                gesture, repetition, verdict(slot), made == null ? "" : made.fault()));
      }
    }
    return new Standing(
        phase == Phase.trained ? trained().phase(services.engine().profile()) : phase,
        problem,
        calibration.protocol().participant(),
        calibration.name(),
        active == null ? Standing.Prompt.NONE : active.cueing.prompt(),
        cells,
        Math.round(queue.size() * calibration.repetitionMs() / 1000),
        cuedRecordings.stream()
            .flatMap(cuedRecording -> cuedRecording.files().stream())
            .map(file -> String.valueOf(file.getFileName()))
            .toList(),
        trainer == null ? Standing.Work.NONE : trainer.work(),
        report);
  }

  private Verdict verdict(Slot slot) {
    RepetitionAttempt made = latest.get(slot);
    if (made == null) {
      return active != null && active.cueing.slot().equals(slot) ? Verdict.now : Verdict.waiting;
    }
    if (made.fault().isEmpty()) {
      return Verdict.good;
    }
    return kept.contains(slot) ? Verdict.kept : Verdict.faulty;
  }
}
