package org.efferent.decoder.neural.feedforward;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Training;
import org.efferent.decoder.neural.learning.Descent;
import org.efferent.decoder.neural.learning.Gradients;
import org.efferent.decoder.neural.learning.Objective;
import org.efferent.decoder.neural.recipe.FeatureScaling;
import org.efferent.decoder.neural.recipe.FrameSequence;
import org.efferent.decoder.neural.recipe.Holdout;
import org.efferent.decoder.neural.recipe.LearningSchedule;
import org.efferent.decoder.neural.recipe.StartingWeights;
import org.efferent.decoder.neural.recipe.TargetUnits;
import org.efferent.decoder.neural.recipe.TrainingTargets;
import org.efferent.decoder.neural.recipe.ValidationScores;

/** The recipe: hold recordings out, train, validate, and train on. */
public final class FrameFitting {
  private static final double FLEETING_MS = 500;
  private static final double MAX_GRADIENT = 5;
  private static final double FINE_TUNING_RATE = 1.0 / 3;

  private final FrameTrainingSettings settings;
  private final Training training;
  private final Progress progress;
  private final Signal output;
  private final boolean classes;
  private final FrameNetwork network;
  private final Holdout data;
  private final FrameSequence examples;
  private final InputScaling inputScaling;
  private final TargetUnits units;
  private final SplittableRandom random;

  /** Reads and divides the recordings, or refuses them. */
  public FrameFitting(
      FrameNetwork network, FrameTrainingSettings settings, Training training, Signal output) {
    this.network = network;
    this.settings = settings;
    this.training = training;
    this.output = TargetUnits.widened(output, training.previous());
    Signal input = training.input();
    progress = training.progress();
    classes = output.kind() == Kind.CLASSES;
    if (classes && output.width() < 2) {
      throw new RefusedException("the recordings have only one class; add another, such as rest");
    }
    List<FrameSequence> recordings =
        TrainingTargets.read(training, output.kind(), settings.threshold());
    data = Holdout.of(recordings, output.kind(), input.framesIn(FLEETING_MS));
    units =
        TargetUnits.fit(
            this.output,
            settings.reusesValidation() ? recordings : data.training(),
            training.previous());
    units.standardise(recordings);
    examples = usable(data.training());
    if (examples.length() < 2) {
      throw new RefusedException("too few frames have a label or target; record for longer");
    }
    inputScaling =
        training
            .previous()
            .map(earlier -> InputScaling.load(earlier, input))
            .orElseGet(() -> InputScaling.fit(network, input, examples));
    random = new SplittableRandom(settings.seed());
  }

  /** Trains, and reports the validation. */
  public Parameters fit(Gradients gradients) {
    Map<String, Tensor> fresh = StartingWeights.random(network.tensors(), random);
    Map<String, Tensor> start =
        training
            .previous()
            .map(earlier -> StartingWeights.from(earlier, output, fresh))
            .orElse(fresh);

    Objective objective =
        new Objective(
            network.name(),
            Objective.Loss.of(output.kind()),
            settings.dropout(),
            settings.weightDecay(),
            MAX_GRADIENT,
            settings.seed());
    int epochs = settings.epochs();
    int steps =
        settings.epochSteps() > 0
            ? settings.epochSteps()
            : examples.length() / settings.batch() + 1;
    double rate =
        settings.learningRate() * (training.previous().isPresent() ? FINE_TUNING_RATE : 1);
    String task = "Training the " + network.name().toUpperCase(Locale.ROOT);
    LearningSchedule schedule = new LearningSchedule(task, epochs, steps, rate, progress);
    FrameSequence heldOut = usable(data.validation());
    boolean reuse = settings.reusesValidation() && heldOut.length() > 0;
    try (Descent descent = gradients.open(objective, start, progress)) {
      schedule.runUntil(reuse ? 2 * epochs / 3 : epochs, descent, batches(examples));
      validate(model(descent), heldOut, reuse);
      if (reuse) {
        schedule.runUntil(epochs, descent, batches(usable(data.all())));
      }
      schedule.finish();
      return model(descent);
    }
  }

  private BatchSampler batches(FrameSequence from) {
    return new BatchSampler(settings, network, classes, from, inputScaling, random);
  }

  private Parameters model(Descent descent) {
    return units.addTo(inputScaling.addTo(new Parameters(output, descent.weights(), Map.of())));
  }

  /** Scores the Java code that will run the model. */
  private void validate(Parameters model, FrameSequence heldOut, boolean reuse) {
    if (heldOut.length() == 0) {
      progress.report(
          "no recording could be spared, so there is no validation; record each gesture twice");
      return;
    }
    FrameDecoding decoding =
        new FrameDecoding(training.input(), model, network.runner().apply(model));
    float[][] answers = new float[heldOut.length()][output.width()];
    for (int i = 0; i < answers.length; i++) {
      decoding.decide(heldOut.frames()[i], answers[i]);
      progress.advance("Validating", i + 1L, answers.length, "");
    }
    progress.report(
        "Validation on " + data.describe() + (reuse ? ", before training on it:" : ":"));
    ValidationScores.lines(output.names(), answers, heldOut.truth(), output.kind())
        .forEach(progress::report);
  }

  /** The finite frames that have any truth, as one stretch. */
  private static FrameSequence usable(List<FrameSequence> stretches) {
    List<float[]> frames = new ArrayList<>();
    List<float[]> truth = new ArrayList<>();
    for (FrameSequence stretch : stretches) {
      for (int t : stretch.labelled().toArray()) {
        if (FeatureScaling.isFinite(stretch.frames()[t])) {
          frames.add(stretch.frames()[t]);
          truth.add(stretch.truth()[t]);
        }
      }
    }
    return new FrameSequence("", frames.toArray(float[][]::new), truth.toArray(float[][]::new));
  }
}
