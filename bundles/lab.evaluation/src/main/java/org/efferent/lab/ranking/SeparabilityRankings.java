package org.efferent.lab.ranking;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Rankings;
import org.efferent.lab.offline.GestureLabeller;
import org.efferent.lab.offline.PipelineTrainer;
import org.efferent.lab.offline.TrainingRecordings;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Ranks with the stage types that are installed. */
@Component
public final class SeparabilityRankings implements Rankings {
  private final Catalog catalog;

  /** Called by the framework. */
  @Activate
  public SeparabilityRankings(@Reference Catalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public Ranking rank(
      Profile profile, List<Recording> recordings, List<String> sets, Progress progress) {
    Plan plan = Plan.of(profile, catalog);
    FeatureCandidates candidates = new FeatureCandidates(plan.dsp(), catalog);
    AtomicLong budgetBytes = new AtomicLong(Runtime.getRuntime().maxMemory() / 3);
    TrainingRecordings corpus = TrainingRecordings.read(recordings, budgetBytes, progress);
    Map<String, SeparationProbe> measured = new LinkedHashMap<>();
    List<String> names = sets.isEmpty() ? candidates.usual() : sets.stream().distinct().toList();
    for (String name : names) {
      SeparationProbe separation = new SeparationProbe();
      Plan trial = trial(plan, candidates.giving(name), separation.asDecoder());
      new PipelineTrainer(
              trial, corpus, Model.NONE, new AtomicLong(budgetBytes.get()), Progress.NONE)
          .train(new GestureLabeller(corpus, false));
      measured.put(name, separation);
      progress.advance("Ranking", measured.size(), names.size(), name);
    }
    List<Score> ranked =
        ordered(
            measured.entrySet().stream()
                .map(set -> new Score(set.getKey(), set.getValue().index()))
                .toList(),
            progress);
    if (ranked.isEmpty()) {
      throw new RefusedException("no set tells the classes apart; check the signal and the labels");
    }
    SeparationProbe best = Objects.requireNonNull(measured.get(ranked.get(0).name()));
    return new Ranking(ranked, ordered(best.channels(), progress));
  }

  private static Plan trial(Plan plan, List<Part> dsp, Part decoder) {
    List<Part> none = List.of();
    return new Plan(
        plan.profile(), plan.wiring(), plan.source(), dsp, decoder, none, none, none, plan.pose());
  }

  private static List<Score> ordered(List<Score> scores, Progress progress) {
    scores.stream()
        .filter(score -> !Double.isFinite(score.index()))
        .forEach(
            score -> progress.report(score.name() + " is left out: two classes are alike in it"));
    return scores.stream()
        .filter(score -> Double.isFinite(score.index()))
        .sorted(Comparator.comparingDouble(Score::index))
        .toList();
  }
}
