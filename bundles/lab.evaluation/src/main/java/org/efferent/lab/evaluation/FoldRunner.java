package org.efferent.lab.evaluation;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.lab.offline.GestureLabeller;
import org.efferent.lab.offline.InParallel;
import org.efferent.lab.offline.LabelledTake;
import org.efferent.lab.offline.PipelineTrainer;
import org.efferent.lab.offline.TrainingRecordings;
import org.efferent.lab.scoring.TestOutcome;
import org.efferent.lab.scoring.TestPass;

/** Runs a profile's folds on all cores, and shows all of a study's as one task. */
final class FoldRunner {
  private final Folds folds;
  private final boolean whole;
  private final int total;
  private final Progress progress;
  private final AtomicInteger done = new AtomicInteger();
  private final Set<String> reported = ConcurrentHashMap.newKeySet();

  FoldRunner(Folds folds, boolean whole, int profiles, Progress progress) {
    this.folds = folds;
    this.whole = whole;
    this.progress = progress;
    total = profiles * folds.size();
  }

  /** An outcome for each fold. */
  List<TestOutcome> run(String name, Plan plan) {
    List<Integer> numbers = IntStream.range(0, folds.size()).boxed().toList();
    Function<Integer, TestOutcome> trial = fold -> run(name, plan, fold);
    // A network's library uses every core by itself, and has one random state for all threads.
    return plan.decoding().stream().anyMatch(Part::trainsSlowly)
        ? numbers.stream().map(trial).toList()
        : InParallel.map(numbers, name, Progress.NONE, trial);
  }

  private TestOutcome run(String name, Plan plan, int fold) {
    String place = name + ", fold " + (fold + 1);
    Progress inFold =
        new Progress() {
          @Override
          public void advance(String task, long part, long parts, String detail) {
            progress.advance("Evaluating", done.get(), total, place + ": " + task);
          }

          @Override
          public void report(String line) {
            if (reported.add(name + line)) {
              progress.report(place + ": " + line);
            }
          }
        };
    try {
      inFold.advance("training", 0, 1, "");
      TestOutcome outcome = trainAndTest(plan, fold, inFold);
      progress.advance("Evaluating", done.incrementAndGet(), total, "");
      return outcome;
    } catch (RefusedException refused) {
      throw refused.in(place);
    }
  }

  private TestOutcome trainAndTest(Plan plan, int fold, Progress inFold) {
    // Even the list of classes and the range of the targets come from the training pieces alone.
    TrainingRecordings training =
        Folds.read(folds.training(fold).stream().map(Folds.Piece::excerpt).toList(), Progress.NONE);
    Runtime machine = Runtime.getRuntime();
    AtomicLong budgetBytes =
        new AtomicLong(machine.maxMemory() / 4 / machine.availableProcessors());
    Model model =
        new PipelineTrainer(plan, training, Model.NONE, budgetBytes, inFold)
            .train(new GestureLabeller(training, whole));
    List<LabelledTake> tested = folds.test(fold).stream().map(Folds.Piece::take).toList();
    return TestPass.test(plan, folds.corpus(), whole, model, tested, inFold);
  }
}
