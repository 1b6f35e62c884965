package org.efferent.lab.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.editing.Edits;
import org.efferent.lab.sitting.Provenance;
import org.efferent.lab.stored.JsonFile;
import org.efferent.lab.training.JobProgress;
import org.efferent.lab.training.TrainingJob;
import org.efferent.support.Messages;

/** Chooses a calibration's folds, has it scored and trained, and saves the report. */
final class CalibrationTrainer implements JobProgress {
  private static final int MOST_FOLDS = 5;
  private static final int MOST_LINES = 100;

  private final CalibrationServices services;
  private final CalibrationPlan calibration;
  private final Plan plan;
  private final Map<CuedRecording, List<RepetitionAttempt>> counting;
  private final List<String> notes = new ArrayList<>();
  private final Set<String> untested = new LinkedHashSet<>();
  private final Set<String> log = new LinkedHashSet<>();
  private volatile Standing.Work work = new Standing.Work(1, 1, "Labelling the recordings", 0);
  private volatile boolean cancelled;

  CalibrationTrainer(
      CalibrationServices services,
      CalibrationPlan calibration,
      Plan plan,
      Map<CuedRecording, List<RepetitionAttempt>> counting) {
    this.services = services;
    this.calibration = calibration;
    this.plan = plan;
    this.counting = counting;
  }

  /** Does all of it, or refuses, or throws a {@code CancellationException}. */
  Report run(Path model) {
    if (Files.exists(model)) {
      throw new RefusedException("%s exists, and nothing is overwritten; move it away", model);
    }
    List<Path> earlier = calibration.origin().map(BaseModel::recordings).orElse(List.of());
    if (!earlier.isEmpty()) {
      notes.add("The earlier model's recordings trained again, beside the new ones.");
    }
    List<Path> made = new ArrayList<>();
    List<TrainingJob.Piece> pieces = new ArrayList<>();
    counting.forEach(
        (cuedRecording, attempts) -> {
          cuedRecording.relabel(attempts);
          if (!attempts.isEmpty() && !cuedRecording.files().isEmpty()) {
            made.add(cuedRecording.files().get(0));
            pieces.addAll(cuedRecording.pieces(attempts));
          }
        });
    TrainingJob job =
        new TrainingJob(
            ProfileFile.format(plan.profile()),
            false,
            calibration.origin().map(origin -> origin.file().toString()).orElse(""),
            earlier.stream().map(Path::toString).toList(),
            made.stream().map(Path::toString).toList(),
            pieces,
            folds(pieces));
    step(1, job.folds().size() + 1);
    TrainingJob.Result result = services.training().run(job, model, this);
    return saved(describe(job, result), Report.beside(model));
  }

  /** The repetitions that each fold holds out. */
  private List<List<Integer>> folds(List<TrainingJob.Piece> pieces) {
    List<Integer> rounds =
        pieces.stream().map(TrainingJob.Piece::repetition).distinct().sorted().toList();
    if (rounds.size() < 2) {
      notes.add("One repetition leaves none to hold out, so there is no held-out figure.");
      return List.of();
    }
    Map<String, List<Integer>> byGesture = new TreeMap<>();
    counting.values().stream()
        .flatMap(List::stream)
        .map(RepetitionAttempt::slot)
        .forEach(
            s ->
                byGesture.computeIfAbsent(s.gesture(), g -> new ArrayList<>()).add(s.repetition()));
    if (plan.decoding().stream().anyMatch(Part::trainsSlowly)) {
      // The last of those that have the most gestures.
      Integer held =
          Collections.max(
              rounds,
              Comparator.comparingLong(
                      (Integer r) -> byGesture.values().stream().filter(o -> o.contains(r)).count())
                  .thenComparing(Comparator.naturalOrder()));
      notes.add("This decoder trains slowly, so only repetition " + held + " was held out.");
      noteUnfair(byGesture, held::equals);
      return List.of(List.of(held));
    }
    noteUnfair(byGesture, round -> true);
    List<List<Integer>> folds = new ArrayList<>();
    for (int r = 0; r < rounds.size(); r++) {
      if (r < MOST_FOLDS) {
        folds.add(new ArrayList<>());
      }
      folds.get(r % MOST_FOLDS).add(rounds.get(r));
    }
    return folds;
  }

  /** Says which gestures the figure leaves out, and which it cannot do justice. */
  private void noteUnfair(Map<String, List<Integer>> byGesture, Predicate<Integer> isHeldOut) {
    byGesture.forEach(
        (gesture, rounds) -> {
          if (rounds.stream().noneMatch(isHeldOut)) {
            untested.add(gesture);
            notes.add(gesture + " lacks that repetition, so it is not tested.");
          } else if (rounds.size() == 1) {
            notes.add(
                gesture + " has one repetition, so it is tested without having been trained on.");
          }
        });
  }

  private synchronized Report describe(TrainingJob job, TrainingJob.Result result) {
    Map<String, Double> measures = result.heldOut();
    Set<String> cued = calibration.poses().keySet();
    List<String> known = calibration.origin().map(BaseModel::gestures).orElse(List.of());
    known.stream().filter(gesture -> !cued.contains(gesture)).forEach(untested::add);
    return new Report(
        Report.VERSION,
        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
        calibration.truth().word(),
        Branches.nameInUse(plan.profile()),
        Stream.concat(job.earlier().stream(), job.recordings().stream())
            .map(file -> String.valueOf(Path.of(file).getFileName()))
            .toList(),
        job.from(),
        calibration.kind() == Kind.TRAJECTORY && !measures.containsKey("accuracy")
            ? "vaf"
            : "accuracy",
        measures,
        result.before(),
        result.outputs(),
        result.confusion(),
        Stream.concat(notes.stream(), result.notes().stream()).toList(),
        List.copyOf(log),
        Stream.concat(known.stream(), cued.stream()).distinct().toList(),
        List.copyOf(untested),
        cued.stream().filter(gesture -> !known.isEmpty() && !known.contains(gesture)).toList());
  }

  private Report saved(Report report, Path file) {
    Map<String, Object> json =
        new LinkedHashMap<>(Json.readObject(Json.write(report).getBytes(UTF_8)));
    json.put(
        "provenance",
        Provenance.of(
            services.shelves(),
            calibration.protocol().participant(),
            Edits.replayed(calibration.options().plan().profile()),
            calibration.origin().map(BaseModel::file)));
    try {
      JsonFile.write(file, json);
    } catch (IOException unwritable) {
      services
          .engine()
          .alarm("calibration", file + " was not saved: " + Messages.cause(unwritable));
    }
    return report;
  }

  @Override
  public void step(int step, int steps) {
    work = new Standing.Work(step, steps, "Reading", 0);
  }

  @Override
  public void advance(String task, long done, long total, String detail) {
    if (cancelled) {
      throw new CancellationException();
    }
    Standing.Work now = work;
    work = new Standing.Work(now.step(), now.steps(), task, total > 0 ? (double) done / total : 0);
  }

  @Override
  public synchronized void report(String line) {
    if (log.size() < MOST_LINES) {
      log.add(line);
    }
  }

  Standing.Work work() {
    return work;
  }

  void cancel() {
    cancelled = true;
  }
}
