package org.efferent.decoder.neural.gru;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Training;
import org.efferent.decoder.neural.inference.GruShape;
import org.efferent.decoder.neural.learning.Descent;
import org.efferent.decoder.neural.learning.Gradients;
import org.efferent.decoder.neural.learning.Objective;
import org.efferent.decoder.neural.recipe.FrameSequence;
import org.efferent.decoder.neural.recipe.Holdout;
import org.efferent.decoder.neural.recipe.LearningSchedule;
import org.efferent.decoder.neural.recipe.RidgeProblem;
import org.efferent.decoder.neural.recipe.TrainingTargets;
import org.efferent.decoder.neural.recipe.ValidationScores;
import org.efferent.decoder.neural.recipe.ValidationUse;

/** The recipe for one model: train, validate, choose, and train on. */
final class GruFitting {
  private static final int MOST_NAMED = 6;
  private static final double MAX_GRADIENT = 1;
  private static final double FINE_TUNING_RATE = 1.0 / 3;
  private static final float[] SHARES_OF_HISTORY = {0.1f, 0.3f, 0.6f};
  private static final double[] PENALTIES = {0.001, 0.01, 0.1, 1};

  private final Gru.Config settings;
  private final Progress progress;
  private final List<String> outputs;
  private final Holdout data;
  private final GruShape shape;
  private final int history;
  private final Kind kind;
  private final boolean streams;

  /** The network's part in a decision, and the settings of the linear model that has the rest. */
  private record LinearBlend(float share, float smoothing, double penalty) {}

  GruFitting(Gru.Config settings, Training training, List<String> outputs, Holdout data) {
    if (data.training().isEmpty()) {
      throw new RefusedException(
          "too few frames have a value for %s; record for longer", String.join(" or ", outputs));
    }
    this.settings = settings;
    this.outputs = outputs;
    this.data = data;
    progress = training.progress();
    shape = Gru.shape(settings, training.input().width(), outputs.size());
    history = Gru.history(settings, training.input());
    kind = TrainingTargets.output(training.truth(), settings.targets(), 1).kind();
    streams = settings.mode() == Gru.Mode.streaming;
  }

  GruModel fit(Gradients gradients, Optional<GruModel> earlier) {
    SplittableRandom random = new SplittableRandom(settings.seed());
    Map<String, Tensor> fresh = GruStartingWeights.random(shape, random);
    Map<String, Tensor> first =
        earlier.map(e -> GruStartingWeights.from(e, outputs, fresh)).orElse(fresh);

    Objective objective =
        new Objective(
            "gru",
            Objective.Loss.of(kind),
            settings.dropout(),
            settings.weight_decay(),
            MAX_GRADIENT,
            settings.seed());
    int epochs = settings.epochs();
    double rate = settings.learning_rate() * (earlier.isPresent() ? FINE_TUNING_RATE : 1);
    String task =
        "Training the GRU"
            + (kind == Kind.CLASSES || outputs.size() > MOST_NAMED
                ? ""
                : " for " + String.join(", ", outputs));
    LearningSchedule schedule = new LearningSchedule(task, epochs, epochSteps(), rate, progress);
    boolean reuse = settings.validation() == ValidationUse.reuse && !data.validation().isEmpty();
    List<FrameSequence> inTheEnd = reuse ? data.all() : data.training();

    try (Descent descent = gradients.open(objective, first, progress)) {
      schedule.runUntil(
          reuse ? 2 * epochs / 3 : epochs,
          descent,
          new SequenceBatches(settings, kind, data.training(), history, random));
      LinearBlend choice =
          data.validation().isEmpty() ? unvalidated() : validate(descent.weights(), reuse);
      if (choice.share > 0) {
        schedule.runUntil(
            epochs, descent, new SequenceBatches(settings, kind, inTheEnd, history, random));
      }
      schedule.finish();
      return new GruModel(
          outputs,
          shape,
          descent.weights(),
          streams,
          choice.share,
          choice.share == 1
              ? Optional.empty()
              : Optional.of(new RidgeProblem(inTheEnd, choice.smoothing).solve(choice.penalty)));
    }
  }

  private int epochSteps() {
    long labelled = data.training().stream().mapToLong(s -> s.labelled().count()).sum();
    return settings.epoch_steps() > 0
        ? settings.epoch_steps()
        : (int) (labelled / settings.batch() + 1);
  }

  private LinearBlend unvalidated() {
    progress.report(
        "nothing could be held out without losing a gesture, so there is no validation"
            + (settings.fallback() ? " and the linear model decides" : "")
            + "; record each gesture twice");
    return new LinearBlend(
        settings.fallback() ? 0 : 1, SHARES_OF_HISTORY[1] * history, PENALTIES[2]);
  }

  private LinearBlend validate(Map<String, Tensor> weights, boolean reuse) {
    ValidationSet validationSet = new ValidationSet(data.validation(), streams ? 0 : history, kind);
    float[][] answers = validationSet.answers(shape, weights, progress);
    LinearBlend choice = new LinearBlend(1, 0, 0);
    progress.report(
        "Validation on " + data.describe() + (reuse ? ", before training on it:" : ":"));
    if (settings.fallback()) {
      LinearBlend tuned = tuneLinear(validationSet);
      float[][] linear =
          validationSet.answers(
              new RidgeProblem(data.training(), tuned.smoothing).solve(tuned.penalty));
      choice =
          new LinearBlend(
              bestShare(validationSet, answers, linear), tuned.smoothing, tuned.penalty);
      answers = mix(choice.share, answers, linear);
    }
    ValidationScores.lines(outputs, answers, validationSet.truth(), kind).forEach(progress::report);
    return choice;
  }

  private LinearBlend tuneLinear(ValidationSet validationSet) {
    LinearBlend best = new LinearBlend(0, 1, 1);
    double least = Double.POSITIVE_INFINITY;
    int tried = 0;
    for (float share : SHARES_OF_HISTORY) {
      RidgeProblem problem = new RidgeProblem(data.training(), share * history);
      for (double penalty : PENALTIES) {
        double error = validationSet.squaredError(validationSet.answers(problem.solve(penalty)));
        if (error < least) {
          least = error;
          best = new LinearBlend(0, share * history, penalty);
        }
        progress.advance(
            "Fitting the linear model",
            ++tried,
            (long) SHARES_OF_HISTORY.length * PENALTIES.length,
            "");
      }
    }
    return best;
  }

  private float bestShare(ValidationSet validationSet, float[][] network, float[][] linear) {
    double ofNetwork = validationSet.score(network);
    double ofLinear = validationSet.score(linear);
    double ofMean = validationSet.score(mix(0.5f, network, linear));
    float share = 0.5f;
    String chosen = "their mean";
    if (Math.max(ofNetwork, ofLinear) > ofMean) {
      share = ofNetwork > ofLinear ? 1 : 0;
      chosen = ofNetwork > ofLinear ? "the network" : "the linear model";
    }
    progress.report(
        String.format(
            Locale.ROOT,
            "  network %.1f %%, linear model %.1f %%, their mean %.1f %%; keeping %s",
            100 * ofNetwork,
            100 * ofLinear,
            100 * ofMean,
            chosen));
    return share;
  }

  private static float[][] mix(float share, float[][] network, float[][] linear) {
    float[][] mixed = new float[network.length][network[0].length];
    for (int i = 0; i < mixed.length; i++) {
      for (int k = 0; k < mixed[i].length; k++) {
        mixed[i][k] = share * network[i][k] + (1 - share) * linear[i][k];
      }
    }
    return mixed;
  }
}
