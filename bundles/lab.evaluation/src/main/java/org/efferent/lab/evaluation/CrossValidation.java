package org.efferent.lab.evaluation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Evaluation;
import org.efferent.lab.Evaluator;
import org.efferent.lab.SittingScores;
import org.efferent.lab.Study;
import org.efferent.lab.scoring.Scores;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The evaluator, working with the stage types that are installed. */
@Component
public final class CrossValidation implements Evaluator {

  private final Catalog catalog;

  /** Called by the framework. */
  @Activate
  public CrossValidation(@Reference Catalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public Evaluation evaluate(Study study, Progress progress) {
    Map<String, Plan> plans = plans(study);
    return evaluate(study, plans, new Folds(study, progress), progress);
  }

  @Override
  public SittingScores scoreSittings(
      Map<String, Profile> profiles,
      List<Recording> calibration,
      List<Recording> sittings,
      double spanSeconds,
      Progress progress) {
    Map<String, Plan> plans = new LinkedHashMap<>();
    profiles.forEach((name, profile) -> plans.put(name, plan(name, profile, false)));
    return SittingRunner.run(plans, calibration, sittings, spanSeconds, progress);
  }

  @Override
  public void check(List<Study> studies) {
    for (Study study : studies) {
      Folds.asked(study);
      RecordingGroups.requireUse(study);
    }
    List<Signal> signals =
        studies.stream()
            .flatMap(study -> study.recordings().values().stream())
            .map(Recording::signal)
            .distinct()
            .toList();
    plans(studies.get(0))
        .forEach(
            (name, plan) -> {
              List<RefusedException> misfits =
                  signals.stream().flatMap(signal -> misfit(plan, signal).stream()).toList();
              if (!misfits.isEmpty() && misfits.size() == signals.size()) {
                throw misfits.get(0).in(name);
              }
            });
  }

  /** What follows a trainable stage may depend on the truth, which is not known yet. */
  private static Optional<RefusedException> misfit(Plan plan, Signal samples) {
    try {
      Signal signal = samples;
      for (Part part : plan.dsp().stream().takeWhile(part -> !part.isTrainable()).toList()) {
        signal = part.preview(signal, samples);
      }
      return Optional.empty();
    } catch (RefusedException refused) {
      return Optional.of(refused);
    }
  }

  @Override
  public Function<String, Evaluation> load(Study study, Progress progress) {
    Folds folds = new Folds(study, progress);
    return name -> {
      Profile profile = Objects.requireNonNull(study.profiles().get(name));
      return evaluate(study, Map.of(name, plan(name, profile, study.whole())), folds, progress);
    };
  }

  private Map<String, Plan> plans(Study study) {
    Map<String, Plan> plans = new LinkedHashMap<>();
    study
        .profiles()
        .forEach((name, profile) -> plans.put(name, plan(name, profile, study.whole())));
    return plans;
  }

  private static Evaluation evaluate(
      Study study, Map<String, Plan> plans, Folds folds, Progress progress) {
    Signal truth = folds.corpus().truth();
    FoldRunner trials = new FoldRunner(folds, study.whole(), plans.size(), progress);
    List<Evaluation.Result> results = new ArrayList<>();
    plans.forEach(
        (name, plan) -> results.add(Scores.result(name, plan, truth, trials.run(name, plan))));
    String measure = truth.kind() == Kind.TRAJECTORY ? "vaf" : "accuracy";
    return new Evaluation(
        Evaluation.VERSION,
        truth.kind().name().toLowerCase(Locale.ROOT),
        folds.split(),
        study.seed(),
        study.whole(),
        folds.groups(),
        measure,
        results,
        PairedComparisons.of(results, measure),
        notes(folds, plans, results));
  }

  private Plan plan(String name, Profile profile, boolean whole) {
    try {
      Plan plan = Plan.of(profile, catalog).withoutSpares();
      return whole ? plan.whole() : plan;
    } catch (RefusedException refused) {
      throw refused.in(name);
    }
  }

  private static List<String> notes(
      Folds folds, Map<String, Plan> plans, List<Evaluation.Result> results) {
    List<String> notes = new ArrayList<>();
    Set<String> untrained = folds.untrained();
    if (!untrained.isEmpty()) {
      notes.add(
          "Tested in a fold that had none to train on, so counted as wrong there: "
              + String.join(", ", untrained));
    }
    if (results.stream()
        .map(Evaluation.Result::measures)
        .anyMatch(m -> m.getOrDefault("answered", 0.0) > 0 && !m.containsKey("responseDelayMs"))) {
      notes.add("No response delay is given, since the start of each movement is unlabelled.");
    }
    if (plans.size() > 1) {
      PairedComparisons.tooFew(folds.size(), "folds").ifPresent(notes::add);
    }
    plans.forEach(
        (name, plan) -> {
          if (!plan.decoder().isTrainable()) {
            notes.add(name + " has a ready-made decoder, which may have seen these recordings.");
          }
        });
    return notes;
  }
}
