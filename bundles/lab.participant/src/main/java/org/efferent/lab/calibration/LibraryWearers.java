package org.efferent.lab.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.Shelves;
import org.efferent.lab.stored.JsonFile;
import org.efferent.lab.training.JobProgress;
import org.efferent.lab.training.TrainingJob;
import org.efferent.support.Messages;

/** Finds earlier wearers in the home folder, and trains on them one job at a time. */
final class LibraryWearers implements EarlierWearers {
  private static final String NAME = "earlier wearers";

  private final CalibrationServices services;
  private final Runnable requireNoCalibration;
  private volatile Job last = new Job(Path.of(""), PooledTraining.NONE);

  private record Job(Path folder, PooledTraining standing) {}

  private record Found(Candidate candidate, String kind, List<Path> recordings) {}

  /** Cues and this training share one worker, so each is refused while the other has it. */
  LibraryWearers(CalibrationServices services, Runnable requireNoCalibration) {
    this.requireNoCalibration = requireNoCalibration;
    this.services = services;
  }

  @Override
  public List<Candidate> candidates(String participant) {
    return find(participant).stream().map(Found::candidate).toList();
  }

  private List<Found> find(String participant) {
    Shelves shelves = services.shelves();
    CalibrationOptions options = services.options();
    Path own = shelves.folder(participant);
    File[] folders = shelves.participants().toFile().listFiles(File::isDirectory);
    return Stream.of(folders == null ? new File[0] : folders)
        .map(File::toPath)
        .filter(folder -> !folder.equals(own))
        .map(Shelves::shownName)
        .sorted()
        .flatMap(
            other ->
                CalibrationFiles.list(shelves, other).stream()
                    .filter(PastCalibration::trained)
                    .flatMap(past -> usable(other, past.name(), options).stream())
                    .limit(1))
        .toList();
  }

  private Optional<Found> usable(String wearer, String name, CalibrationOptions options) {
    try {
      Path model = services.shelves().file(wearer, name, "model");
      Report report = CalibrationFiles.report(model);
      List<Path> recordings = BaseModel.recordingsOf(model);
      if (recordings.isEmpty()
          || options.kinds().stream().noneMatch(kind -> kind.word().equals(report.kind()))) {
        return Optional.empty();
      }
      Signal theirs = services.recordings().open(recordings.get(0)).signal();
      Signal ours = options.signal();
      // The first release's reports name no gestures, but its matrices do.
      Stream<String> gestures =
          report.gestures().isEmpty()
              ? report.outputs().keySet().stream().filter(g -> !g.equals(CalibrationOptions.REST))
              : report.gestures().stream();
      Candidate candidate = new Candidate(wearer, name, gestures.sorted().toList());
      return Optional.of(new Found(candidate, report.kind(), recordings))
          .filter(found -> theirs.width() == ours.width() && theirs.rateHz() == ours.rateHz());
    } catch (RefusedException damaged) {
      // One participant's damaged file must not hide the others.
      return Optional.empty();
    }
  }

  @Override
  public synchronized void train(String participant, List<String> wearers) {
    requireIdle();
    requireNoCalibration.run();
    List<Found> chosen = choose(find(participant), wearers);
    Profile profile = services.options().plan().profile();
    Shelves shelves = services.shelves();
    String name =
        IntStream.iterate(1, n -> n + 1)
            .mapToObj(n -> n == 1 ? NAME : NAME + " " + n)
            .filter(free -> !Files.exists(shelves.file(participant, free, "model")))
            .findFirst()
            .orElseThrow();
    Path model = shelves.file(participant, name, "model");
    Path folder = shelves.folder(participant);
    last = new Job(folder, new PooledTraining(name, true, ""));
    services
        .worker()
        .execute(
            () -> {
              String failure = "it was cut short; start it again";
              try {
                Files.createDirectories(folder);
                fit(profile, chosen, model);
                failure = "";
              } catch (IOException | RuntimeException failed) {
                failure = Messages.cause(failed);
              } finally {
                last = new Job(folder, new PooledTraining(name, false, failure));
              }
            });
  }

  void requireIdle() {
    if (last.standing.running()) {
      throw new RefusedException("a model is being trained on earlier wearers; wait for it");
    }
  }

  private static List<Found> choose(List<Found> offered, List<String> wearers) {
    List<String> names = offered.stream().map(found -> found.candidate.participant()).toList();
    for (String wearer : wearers) {
      if (!names.contains(wearer)) {
        throw new RefusedException(
            "%s is no other participant with a calibration that fits this source; choose from the"
                + " list",
            Messages.quote(wearer));
      }
    }
    List<Found> chosen =
        offered.stream().filter(found -> wearers.contains(found.candidate.participant())).toList();
    if (chosen.isEmpty()) {
      throw new RefusedException("no earlier wearer is chosen; choose one or more");
    }
    if (chosen.stream().map(f -> List.of(f.kind, f.candidate.gestures())).distinct().count() > 1) {
      throw new RefusedException(
          "these wearers were calibrated for different gestures or outputs; choose some that agree");
    }
    return chosen;
  }

  private void fit(Profile profile, List<Found> chosen, Path model) throws IOException {
    List<String> files =
        chosen.stream().flatMap(found -> found.recordings.stream()).map(Path::toString).toList();
    TrainingJob job =
        new TrainingJob(
            ProfileFile.format(profile), false, "", files, List.of(), List.of(), List.of());
    String learnt = services.training().run(job, model, JobProgress.of(Progress.NONE)).learnt();
    List<String> names = chosen.stream().map(found -> found.candidate.participant()).toList();
    String note =
        "Trained on the recordings of %s, and never tested on this participant."
            .formatted(String.join(", ", names));
    // It lists no recordings, so that a top-up never takes the others' for the participant's own.
    Report report =
        new Report(
            Report.VERSION,
            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
            chosen.get(0).kind,
            Branches.nameInUse(profile),
            List.of(),
            "",
            "accuracy",
            Map.of(),
            Map.of(),
            Map.of(),
            List.of(),
            List.of(note),
            List.of(learnt),
            chosen.get(0).candidate.gestures(),
            List.of(),
            List.of());
    JsonFile.write(Report.beside(model), Json.readObject(Json.write(report).getBytes(UTF_8)));
  }

  @Override
  public PooledTraining training(String participant) {
    Job job = last;
    return job.folder.equals(services.shelves().folder(participant))
        ? job.standing
        : PooledTraining.NONE;
  }
}
