package org.efferent.lab.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.lab.Evaluation;
import org.efferent.lab.scoring.TestOutcome.Decision;

/** Turns an outcome into measures, matrices and traces. */
public final class Scores {
  private static final float ACTIVE = 0.5f;
  private static final int TRACED_DECISIONS = 1200;

  private final Signal truth;
  private final TestOutcome outcome;
  private final List<Evaluation.Output> outputs;

  Scores(Signal truth, TestOutcome outcome) {
    this.truth = truth;
    this.outcome = outcome;
    outputs = IntStream.range(0, truth.width()).mapToObj(this::output).toList();
  }

  List<Evaluation.Output> outputs() {
    return outputs;
  }

  /** Each measure's mean over the outputs that have it, and the measures of the whole. */
  Map<String, Double> measures() {
    Map<String, Double> measures = new LinkedHashMap<>();
    if (truth.kind() == Kind.CLASSES) {
      long right =
          outcome.decisions().stream()
              .filter(d -> d.chosen() == Decisions.chosen(d.truth()))
              .count();
      measures.put("accuracy", (double) right / outcome.decisions().size());
    }
    Map<String, Double> means =
        outputs.stream()
            .flatMap(output -> output.measures().entrySet().stream())
            .collect(
                Collectors.groupingBy(
                    Map.Entry::getKey,
                    LinkedHashMap::new,
                    Collectors.averagingDouble(Map.Entry::getValue)));
    measures.putAll(means);
    measures.putAll(outcome.responses().measures());
    return defined(measures);
  }

  private Evaluation.Output output(int c) {
    String name = truth.channels().get(c).name();
    List<Decision> known = known(c);
    Map<String, Double> measures = new LinkedHashMap<>();
    if (truth.kind() == Kind.TRAJECTORY) {
      Residuals residuals =
          Residuals.of(
              known.stream().mapToDouble(d -> d.truth()[c]).toArray(), decoded(known.stream(), c));
      measures.put("vaf", residuals.vaf());
      measures.put("mse", residuals.mse());
      return new Evaluation.Output(name, defined(measures), List.of());
    }
    boolean classes = truth.kind() == Kind.CLASSES;
    Detections detections = new Detections();
    for (Decision d : known) {
      detections.add(d.truth()[c] == 1, classes ? d.chosen() == c : d.decoded()[c] >= ACTIVE);
    }
    Roc roc =
        Roc.of(
            decoded(known.stream().filter(d -> d.truth()[c] == 1), c),
            decoded(known.stream().filter(d -> d.truth()[c] == 0), c));
    if (!classes) {
      measures.put("accuracy", detections.accuracy());
    }
    measures.put("precision", detections.precision());
    measures.put("recall", detections.recall());
    measures.put("f1", detections.f1());
    measures.put("sensitivity", detections.recall());
    measures.put("specificity", detections.specificity());
    measures.put("auc", roc.area());
    return new Evaluation.Output(name, defined(measures), roc.points());
  }

  List<Evaluation.Confusion> confusion() {
    List<String> names = truth.names();
    List<Evaluation.Confusion> matrices = new ArrayList<>();
    if (truth.kind() == Kind.CLASSES) {
      int[][] counts = new int[names.size()][names.size() + 1];
      for (Decision d : outcome.decisions()) {
        counts[Decisions.chosen(d.truth())][d.chosen() < 0 ? names.size() : d.chosen()]++;
      }
      matrices.add(matrix("class", names, counts));
    }
    for (int c = 0; c < names.size() && truth.kind() == Kind.ACTIVATIONS; c++) {
      int[][] counts = new int[2][3];
      for (Decision d : known(c)) {
        counts[(int) d.truth()[c]][d.decoded()[c] >= ACTIVE ? 1 : 0]++;
      }
      matrices.add(matrix(names.get(c), List.of("off", "on"), counts));
    }
    return matrices;
  }

  private static Evaluation.Confusion matrix(String name, List<String> labels, int[][] counts) {
    return new Evaluation.Confusion(
        name,
        labels,
        Arrays.stream(counts).map(row -> Arrays.stream(row).boxed().toList()).toList());
  }

  List<Evaluation.Trace> traces() {
    if (truth.kind() != Kind.CLASSES) {
      return IntStream.range(0, truth.width())
          .mapToObj(c -> trace(c, List.of(), d -> d.truth()[c], d -> d.decoded()[c]))
          .toList();
    }
    return List.of(
        trace(0, truth.names(), d -> (float) Decisions.chosen(d.truth()), d -> (float) d.chosen()));
  }

  private Evaluation.Trace trace(
      int c,
      List<String> levels,
      Function<Decision, Float> wanted,
      Function<Decision, Float> given) {
    List<Decision> shown = known(c).stream().limit(TRACED_DECISIONS).toList();
    return new Evaluation.Trace(
        levels.isEmpty() ? truth.channels().get(c).name() : "class",
        levels,
        shown.stream().map(wanted).toList(),
        shown.stream().map(given).toList());
  }

  private List<Decision> known(int c) {
    return outcome.decisions().stream().filter(d -> !Float.isNaN(d.truth()[c])).toList();
  }

  private static double[] decoded(Stream<Decision> decisions, int c) {
    return decisions.mapToDouble(d -> d.decoded()[c]).toArray();
  }

  private static Map<String, Double> defined(Map<String, Double> measures) {
    measures.values().removeIf(value -> !Double.isFinite(value));
    return measures;
  }

  /** The median number of samples from one decision to the next. */
  private static OptionalLong usualStep(TestOutcome outcome) {
    List<Decision> all = outcome.decisions();
    long[] steps =
        IntStream.range(1, all.size())
            .mapToLong(i -> all.get(i).sample() - all.get(i - 1).sample())
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    return steps.length == 0 ? OptionalLong.empty() : OptionalLong.of(steps[steps.length / 2]);
  }

  /** The scores of all folds together and of each, or a refusal if they hold no decision. */
  public static Evaluation.Result result(
      String name, Plan plan, Signal truth, List<TestOutcome> outcomes) {
    TestOutcome pooled = TestOutcome.pooled(outcomes);
    if (pooled.decisions().isEmpty()) {
      throw new RefusedException(
          "%s: it made no decision on labelled test data; shorten its window, or use --split file",
          name);
    }
    Scores scores = new Scores(truth, pooled);
    Map<String, Double> measures = scores.measures();
    if (plan.dsp().stream().noneMatch(Part::cutsGestures)) {
      usualStep(pooled).ifPresent(step -> measures.put("decisionRateHz", truth.rateHz() / step));
    }
    return new Evaluation.Result(
        name,
        Stream.concat(plan.decoding().stream(), plan.control().stream()).map(Part::entry).toList(),
        pooled.decisions().size(),
        measures,
        outcomes.stream().map(outcome -> new Scores(truth, outcome).measures()).toList(),
        scores.outputs(),
        scores.confusion(),
        new Scores(truth, outcomes.get(0)).traces());
  }
}
