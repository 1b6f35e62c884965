package org.efferent.lab.offline;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.efferent.api.ElectrodeLayout;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Take;
import org.efferent.api.training.Training;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Chain;
import org.efferent.engine.assembly.Fitted;
import org.efferent.engine.assembly.Lineage;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.electrodes.BaselineMeter;
import org.efferent.engine.electrodes.ElectrodeBaseline;

/** Fits a pipeline's stages in order, each on what the very stages before it give. */
public final class PipelineTrainer {

  /** Frames that take more room than this many times the samples are made anew when needed. */
  private static final int MOST_GROWTH_KEPT = 8;

  private final Plan plan;
  private final TrainingRecordings corpus;
  private final Model previous;
  private final AtomicLong budgetBytes;
  private final Progress progress;
  private final List<Fitted> fitted = new ArrayList<>();
  private List<LabelledTake> takes;
  private Lineage lineage;
  private boolean kept = true;
  private ElectrodeBaseline baseline = ElectrodeBaseline.NONE;

  public PipelineTrainer(
      Plan plan,
      TrainingRecordings corpus,
      Model previous,
      AtomicLong budgetBytes,
      Progress progress) {
    this.plan = plan;
    this.corpus = corpus;
    this.previous = previous;
    this.budgetBytes = budgetBytes;
    this.progress = progress;
    takes = corpus.takes();
    lineage = Lineage.of(corpus.signal());
  }

  public Model train(GestureLabeller coverage) {
    return train(coverage, List.of());
  }

  /** The same, with the branches that share the model. Stages that they share are fitted once. */
  Model train(GestureLabeller coverage, List<Plan> branches) {
    fitDecoding(plan, coverage);
    plan.sparesToTrain().forEach(this::fitSpare);
    for (Plan branch : branches) {
      try {
        fitDecoding(branch, coverage);
        branch.openDecoding(corpus.signal(), model()).close();
      } catch (RefusedException refused) {
        progress.report(
            Branches.inUse(branch.profile()) + " was left out: " + refused.getMessage());
      }
    }
    return model();
  }

  /** Fits only the stages before the decoder. */
  Model trainDsp(GestureLabeller coverage) {
    fitDsp(plan, coverage);
    return model();
  }

  private void fitDecoding(Plan stages, GestureLabeller coverage) {
    StagePreview.of(stages, corpus.signal(), corpus.truth());
    fitDsp(stages, coverage);
    fit(stages.decoder());
  }

  private void fitDsp(Plan stages, GestureLabeller coverage) {
    takes = corpus.takes();
    lineage = Lineage.of(corpus.signal());
    kept = true;
    List<Part> pickers = stages.dsp().stream().takeWhile(Part::picksElectrodes).toList();
    pickers.forEach(this::passThrough);
    baseline = BaselineMeter.measure(lineage.signal(), takes);
    for (Part part : stages.dsp().subList(pickers.size(), stages.dsp().size())) {
      fit(part);
      passThrough(part);
      if (part.cutsGestures()) {
        takes = takes.stream().map(coverage::relabel).toList();
      }
    }
  }

  /** A spare that cannot be trained costs the user that spare, not the model. */
  private void fitSpare(Part spare) {
    try {
      if (showsOnlySomeClasses() && earlier(spare).isPresent()) {
        previous.find(spare.id()).ifPresent(fitted::add);
      } else if (spare.preview(lineage.signal(), corpus.truth()).kind().isDecision()) {
        fit(spare);
      }
    } catch (RefusedException refused) {
      progress.report("a spare decoder was left out: " + refused.getMessage());
    }
  }

  /** Whether the decoder knows classes that the takes lack, which a spare would then forget. */
  private boolean showsOnlySomeClasses() {
    return model()
        .find(plan.decoder().id())
        .map(decoder -> decoder.parameters().truth())
        .filter(truth -> truth.kind() == Kind.CLASSES && truth.width() > corpus.labelsShown())
        .isPresent();
  }

  private void fit(Part part) {
    if (!part.isTrainable() || model().find(part.id()).isPresent()) {
      return;
    }
    keepFrames(part);
    Parameters parameters =
        part.fit(
            new Material(
                lineage.signal(),
                corpus.truth(),
                plan.layoutOf(lineage.electrodes()),
                List.copyOf(takes),
                earlier(part),
                progress));
    parameters.tensors().forEach((name, tensor) -> requireFinite(part, name, tensor.values()));
    ElectrodeBaseline usual =
        previous.find(part.id()).map(Fitted::baseline).map(baseline::including).orElse(baseline);
    fitted.add(Fitted.of(part, lineage, parameters).with(usual));
  }

  private Optional<Parameters> earlier(Part part) {
    Optional<Fitted> earlier = previous.find(part.id());
    try {
      earlier.ifPresent(stage -> stage.check(part, lineage));
    } catch (RefusedException refused) {
      throw refused.in(part.id()).in("--from");
    }
    return earlier.map(Fitted::parameters);
  }

  private static void requireFinite(Part part, String name, float[] values) {
    for (float value : values) {
      if (!Float.isFinite(value)) {
        throw new RefusedException(
            "%s: training made its %s %s; check the recordings for huge values",
            part.id(), name, value);
      }
    }
  }

  private void passThrough(Part part) {
    Lineage input = lineage;
    Model model = model();
    try (Chain chain = Chain.open(List.of(part), input, model)) {
      lineage = chain.lineage();
    }
    takes =
        takes.stream()
            .map(
                take ->
                    take.as(
                        lineage.signal(),
                        take.frames().through(() -> Chain.open(List.of(part), input, model))))
            .toList();
    kept = false;
  }

  private void keepFrames(Part part) {
    Signal signal = lineage.signal();
    double growth =
        signal.width() * signal.rateHz() / (corpus.signal().width() * corpus.signal().rateHz());
    if (!kept && (growth <= MOST_GROWTH_KEPT || signal.shape().isEmpty())) {
      takes =
          InParallel.map(
              takes,
              "Preparing for " + part.id(),
              progress,
              take ->
                  take.as(signal, take.frames().kept(signal, budgetBytes, take.frames()::play)));
    }
    kept = true;
  }

  private Model model() {
    return new Model(
        List.copyOf(fitted),
        plan.profile(),
        Stream.concat(previous.recordings().stream(), takes.stream().map(Take::name)).toList(),
        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
  }

  private record Material(
      Signal input,
      Signal truth,
      ElectrodeLayout layout,
      List<Take> takes,
      Optional<Parameters> previous,
      Progress progress)
      implements Training {}
}
