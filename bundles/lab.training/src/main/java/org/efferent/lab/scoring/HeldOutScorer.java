package org.efferent.lab.scoring;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.Plan;
import org.efferent.lab.Evaluation;
import org.efferent.lab.SittingScores.SittingCurve;
import org.efferent.lab.SittingScores.SpanScore;
import org.efferent.lab.offline.GestureLabeller;
import org.efferent.lab.offline.LabelledTake;
import org.efferent.lab.offline.PipelineTrainer;
import org.efferent.lab.offline.TrainingRecordings;
import org.efferent.lab.scoring.TestOutcome.Decision;

/** Scores models on recordings that the caller has kept out of their training. */
public final class HeldOutScorer {
  private final Plan plan;
  private final List<Recording> recordings;
  private final Progress progress;
  private final TrainingRecordings corpus;
  private final List<TestOutcome> outcomes = new ArrayList<>();

  /** Reads every recording that may be tested on. Only the plan's decoder in use is scored. */
  public HeldOutScorer(Plan plan, List<Recording> recordings, Progress progress) {
    this.plan = plan.withoutSpares();
    this.recordings = recordings;
    this.progress = progress;
    corpus = TrainingRecordings.read(recordings, budgetBytes(), progress);
  }

  /** A model that is kept only in memory, fine-tuned from another unless that is empty. */
  public Model train(List<Recording> training, Model from) {
    AtomicLong budgetBytes = budgetBytes();
    TrainingRecordings read = TrainingRecordings.read(training, budgetBytes, progress);
    return new PipelineTrainer(plan, read, from, budgetBytes, progress)
        .train(new GestureLabeller(read, false));
  }

  /** Adds a fold: a model's decisions on some of the recordings, each from fresh state. */
  public void test(Model model, List<Recording> tested) {
    List<LabelledTake> takes =
        tested.stream().map(one -> corpus.takes().get(recordings.indexOf(one))).toList();
    outcomes.add(TestPass.test(plan, corpus, false, model, takes, progress));
  }

  /** Plays one of the recordings from fresh state, and scores each span of it. */
  public SittingCurve againstTime(
      String profile, Model model, Recording sitting, double spanSeconds) {
    List<LabelledTake> take = List.of(corpus.takes().get(recordings.indexOf(sitting)));
    List<Decision> all = TestPass.test(plan, corpus, false, model, take, progress).decisions();
    double whole =
        score(all)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "%s has no labelled window to score; give sittings with labels or targets",
                        sitting.name()));
    double samples = spanSeconds * corpus.signal().rateHz();
    List<SpanScore> spans = new ArrayList<>();
    all.stream()
        .collect(
            Collectors.groupingBy(
                decision -> (long) (decision.sample() / samples),
                TreeMap::new,
                Collectors.toList()))
        .forEach(
            (span, some) ->
                score(some)
                    .ifPresent(s -> spans.add(new SpanScore(span * spanSeconds, some.size(), s))));
    return new SittingCurve(profile, sitting.name(), whole, spans);
  }

  /** The measure that sittings are scored by. */
  public String measure() {
    return corpus.truth().kind() == Kind.TRAJECTORY ? "vaf" : "accuracy";
  }

  private Optional<Double> score(List<Decision> decisions) {
    return Optional.of(decisions)
        .filter(some -> !some.isEmpty())
        .map(some -> new TestOutcome(some, new CommandResponses.Tally()))
        .map(outcome -> new Scores(corpus.truth(), outcome).measures().get(measure()));
  }

  /** The scores of all folds so far, or a refusal if they hold no labelled decision. */
  public Evaluation.Result result() {
    return Scores.result(plan.decoder().id(), plan, corpus.truth(), outcomes);
  }

  private static AtomicLong budgetBytes() {
    return new AtomicLong(Runtime.getRuntime().maxMemory() / 6);
  }
}
