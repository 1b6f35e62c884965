package org.efferent.lab.offline;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.efferent.api.Block;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Chain;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.ModelFile;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.DecisionFile;
import org.efferent.lab.Lab;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The lab, working with the stage types that are installed. */
@Component
public final class RecordingLab implements Lab {
  private final Catalog catalog;
  private final boolean whole;

  /** Called by the framework. */
  @Activate
  public RecordingLab(@Reference Catalog catalog) {
    this(catalog, false);
  }

  private RecordingLab(Catalog catalog, boolean whole) {
    this.catalog = catalog;
    this.whole = whole;
  }

  @Override
  public Lab whole() {
    return new RecordingLab(catalog, true);
  }

  @Override
  public List<StageStatus> check(Profile profile) {
    return StagePreview.check(Plan.of(profile, catalog), catalog);
  }

  @Override
  public String train(
      Profile profile,
      List<Recording> recordings,
      Optional<Path> from,
      Path model,
      Progress progress) {
    Plan plan = plan(profile);
    Model previous = from.map(ModelFile::read).orElse(Model.NONE);
    AtomicLong budgetBytes = new AtomicLong(Runtime.getRuntime().maxMemory() / 3);
    List<String> known =
        previous
            .find(plan.decoder().id())
            .map(s -> s.parameters().truth().names())
            .orElse(List.of());
    TrainingRecordings corpus = TrainingRecordings.read(recordings, known, budgetBytes, progress);
    Model trained =
        new PipelineTrainer(plan, corpus, previous, budgetBytes, progress)
            .train(
                new GestureLabeller(corpus, whole),
                Branches.toTrain(plan, catalog).stream()
                    .map(branch -> whole ? branch.whole() : branch)
                    .toList());
    ModelFile.write(trained, model);
    List<String> ids = trained.stages().stream().map(stage -> stage.stage().id()).toList();
    return "trained %s on %d %s to decode %s"
        .formatted(
            ids.isEmpty() ? "no stage" : String.join(", ", ids),
            recordings.size(),
            recordings.size() == 1 ? "recording" : "recordings",
            String.join(
                ", ",
                trained
                    .find(plan.decoder().id())
                    .map(s -> s.parameters().truth())
                    .orElse(corpus.truth())
                    .names()));
  }

  @Override
  public void decode(
      Profile profile, List<Recording> recordings, List<Path> outputs, Progress progress) {
    Plan plan = plan(profile);
    Model model = ModelFile.read(plan.wiring());
    Set<String> warned = ConcurrentHashMap.newKeySet();
    InParallel.map(
        IntStream.range(0, recordings.size()).boxed().toList(),
        "Decoding",
        progress,
        i -> {
          try (Chain chain = open(plan, model, recordings.get(i))) {
            chain.warnings().stream().filter(warned::add).forEach(progress::report);
            return decode(chain, recordings.get(i), outputs.get(i), progress);
          }
        });
  }

  @Override
  public void exportFeatures(
      Profile profile, List<Recording> recordings, List<Path> outputs, Progress progress) {
    Plan plan = plan(profile);
    Model model = dspModel(plan, recordings, progress);
    InParallel.map(
        IntStream.range(0, recordings.size()).boxed().toList(),
        "Exporting",
        progress,
        i ->
            new FeatureExport(plan.dsp(), model, whole, recordings.get(i))
                .write(outputs.get(i), progress));
  }

  /** The profile's model, or if it names none, its stages fitted as {@code train} would. */
  private Model dspModel(Plan plan, List<Recording> recordings, Progress progress) {
    List<String> ids = plan.dsp().stream().filter(Part::isTrainable).map(Part::id).toList();
    if (ids.isEmpty()) {
      return Model.NONE;
    }
    if (!plan.wiring().model().isBlank()) {
      return ModelFile.read(plan.wiring());
    }
    progress.report(
        "there is no --model, so these recordings train "
            + String.join(", ", ids)
            + "; for the same features live, run efferent train on the same recordings");
    AtomicLong budgetBytes = new AtomicLong(Runtime.getRuntime().maxMemory() / 3);
    TrainingRecordings corpus = TrainingRecordings.read(recordings, budgetBytes, progress);
    return new PipelineTrainer(plan, corpus, Model.NONE, budgetBytes, progress)
        .trainDsp(new GestureLabeller(corpus, whole));
  }

  private Plan plan(Profile profile) {
    Plan plan = Plan.of(profile, catalog);
    return whole ? plan.whole() : plan;
  }

  private Path decode(Chain chain, Recording recording, Path output, Progress progress) {
    if (whole) {
      chain.expectGestures();
    }
    Signal signal = recording.signal();
    try (DecisionFile file = new DecisionFile(output, chain.output())) {
      FailureReport failures = new FailureReport(chain.supervisor(), recording, progress);
      long[] decisions = {0};
      long[] last = {0};
      Sink rows =
          block -> {
            for (int i = 0; i < block.size(); i++) {
              long sample = whole ? last[0] : block.sample(i);
              file.write(recording.startSeconds() + sample / signal.rateHz(), block.frame(i));
              decisions[0]++;
              failures.decided();
            }
          };
      if (!whole) {
        chain.supervisor().onFailure(failures::failed);
      }
      RecordingPlayback.play(
          recording,
          block -> process(chain, block, rows, recording),
          cursor -> last[0] = cursor.index(),
          progress);
      chain.finish(rows);
      file.commit();
      failures.ended(decisions[0]);
      if (decisions[0] == 0) {
        progress.report(
            recording.name() + ": it is shorter than one window, so it has no decision");
      }
    }
    return output;
  }

  private static void process(Chain chain, Block block, Sink out, Recording recording) {
    try {
      chain.process(block, out);
    } catch (RefusedException refused) {
      throw refused.in(recording.name());
    }
  }

  private static Chain open(Plan plan, Model model, Recording recording) {
    try {
      return plan.openDecoding(recording.signal(), model);
    } catch (RefusedException refused) {
      throw refused.in(recording.name());
    }
  }
}
