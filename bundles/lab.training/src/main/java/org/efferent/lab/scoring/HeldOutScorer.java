package org.efferent.lab.scoring;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.Plan;
import org.efferent.lab.Evaluation;
import org.efferent.lab.offline.GestureLabeller;
import org.efferent.lab.offline.LabelledTake;
import org.efferent.lab.offline.PipelineTrainer;
import org.efferent.lab.offline.TrainingRecordings;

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

  /** The scores of all folds so far, or a refusal if they hold no labelled decision. */
  public Evaluation.Result result() {
    return Scores.result(plan.decoder().id(), plan, corpus.truth(), outcomes);
  }

  private static AtomicLong budgetBytes() {
    return new AtomicLong(Runtime.getRuntime().maxMemory() / 6);
  }
}
