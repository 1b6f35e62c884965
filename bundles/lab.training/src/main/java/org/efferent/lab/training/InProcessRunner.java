package org.efferent.lab.training;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.Recordings;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.ModelFile;
import org.efferent.engine.assembly.Plan;
import org.efferent.lab.Evaluation;
import org.efferent.lab.Lab;
import org.efferent.lab.scoring.HeldOutScorer;

/** Scores a job's recordings on held-out repetitions, then trains on all of them. */
public record InProcessRunner(Catalog catalog, Recordings recordings, Lab lab)
    implements JobRunner {

  @Override
  public TrainingJob.Result run(TrainingJob job, Path model, JobProgress progress) {
    Optional<Path> from = Optional.of(job.from()).filter(path -> !path.isEmpty()).map(Path::of);
    Scoring scoring = new Scoring(job, Plan.of(job.profile(), catalog), recordings, progress);
    Optional<Model> origin = from.map(ModelFile::read);
    Optional<Evaluation.Result> before = origin.flatMap(scoring::before);
    Optional<Evaluation.Result> after = scoring.heldOut(origin.orElse(Model.NONE));

    progress.step(job.folds().size() + 1, job.folds().size() + 1);
    List<Recording> all =
        Stream.concat(job.earlier().stream(), job.recordings().stream())
            .map(scoring::open)
            .toList();
    String learnt = lab.train(job.profile(), all, from, model, progress);

    Map<String, Map<String, Double>> outputs = new LinkedHashMap<>();
    after.ifPresent(result -> result.outputs().forEach(o -> outputs.put(o.name(), o.measures())));
    return new TrainingJob.Result(
        learnt,
        after.map(Evaluation.Result::measures).orElse(Map.of()),
        before.map(Evaluation.Result::measures).orElse(Map.of()),
        outputs,
        after.map(Evaluation.Result::confusion).orElse(List.of()),
        scoring.notes);
  }

  private static final class Scoring {
    private final TrainingJob job;
    private final Plan plan;
    private final Recordings recordings;
    private final JobProgress progress;
    private final Map<String, Recording> opened = new HashMap<>();
    private final List<Recording> slices = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Scoring(TrainingJob job, Plan plan, Recordings recordings, JobProgress progress) {
      this.job = job;
      this.plan = plan;
      this.recordings = recordings;
      this.progress = progress;
      job.pieces()
          .forEach(p -> slices.add(new RecordingSlice(open(p.recording()), p.start(), p.end())));
    }

    Recording open(String path) {
      return opened.computeIfAbsent(path, file -> recordings.open(Path.of(file)));
    }

    Optional<Evaluation.Result> before(Model origin) {
      IntPredicate tested =
          round -> job.folds().isEmpty() || job.folds().stream().anyMatch(f -> f.contains(round));
      return scored(
          "The earlier model could not be scored: ",
          scoring -> scoring.test(origin, chosen(tested)));
    }

    Optional<Evaluation.Result> heldOut(Model from) {
      if (job.folds().isEmpty()) {
        return Optional.empty();
      }
      List<Recording> earlier = job.earlier().stream().map(this::open).toList();
      return scored(
          "There is no held-out figure: ",
          scoring -> {
            for (int f = 0; f < job.folds().size(); f++) {
              List<Integer> fold = job.folds().get(f);
              progress.step(f + 1, job.folds().size() + 1);
              List<Recording> training = new ArrayList<>(earlier);
              training.addAll(chosen(round -> !fold.contains(round)));
              scoring.test(scoring.train(training, from), chosen(fold::contains));
            }
          });
    }

    /** A figure that cannot be had does not cost the user the model. */
    private Optional<Evaluation.Result> scored(String failure, Consumer<HeldOutScorer> testing) {
      Progress quiet =
          new Progress() {
            @Override
            public void advance(String task, long done, long total, String detail) {
              progress.advance(task, done, total, detail);
            }
          };
      try {
        HeldOutScorer scoring = new HeldOutScorer(plan, slices, quiet);
        testing.accept(scoring);
        return Optional.of(scoring.result());
      } catch (RefusedException refused) {
        notes.add(failure + refused.getMessage());
        return Optional.empty();
      }
    }

    private List<Recording> chosen(IntPredicate rounds) {
      return IntStream.range(0, slices.size())
          .filter(i -> rounds.test(job.pieces().get(i).repetition()))
          .mapToObj(slices::get)
          .toList();
    }
  }
}
