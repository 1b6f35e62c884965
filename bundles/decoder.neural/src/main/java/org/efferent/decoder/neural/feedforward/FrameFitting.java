package org.efferent.decoder.neural.cnn;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Training;
import org.efferent.decoder.neural.inference.CnnShape;
import org.efferent.decoder.neural.learning.Descent;
import org.efferent.decoder.neural.learning.Gradients;
import org.efferent.decoder.neural.learning.Objective;
import org.efferent.decoder.neural.recipe.Holdout;
import org.efferent.decoder.neural.recipe.Schedule;
import org.efferent.decoder.neural.recipe.Scorecard;
import org.efferent.decoder.neural.recipe.StartingWeights;
import org.efferent.decoder.neural.recipe.Stretch;
import org.efferent.decoder.neural.recipe.Targets;

/** The recipe: hold recordings out, train, validate, and train on. */
final class CnnFitting {
  private static final double FLEETING_MS = 500;
  private static final double MAX_GRADIENT = 5;
  private static final double FINE_TUNING_RATE = 1.0 / 3;

  private final Cnn.Config settings;
  private final Training training;
  private final Progress progress;
  private final Signal output;
  private final boolean classes;
  private final CnnShape shape;
  private final Holdout data;
  private final Stretch examples;
  private final Contrast contrast;
  private final SplittableRandom random;

  CnnFitting(Cnn.Config settings, Training training, Signal output) {
    this.settings = settings;
    this.training = training;
    this.output = output;
    Signal input = training.input();
    progress = training.progress();
    classes = output.kind() == Kind.CLASSES;
    if (classes && output.width() < 2) {
      throw new RefusedException("the recordings have only one class; add another, such as rest");
    }
    shape = Cnn.shape(settings, input, output);
    data = Holdout.of(Targets.read(training, settings.threshold()), input.framesIn(FLEETING_MS));
    examples = usable(data.training());
    if (examples.length() < 2) {
      throw new RefusedException("too few frames have a label or target; record for longer");
    }
    contrast =
        training
            .previous()
            .map(earlier -> Contrast.load(earlier, input))
            .orElseGet(() -> Contrast.fit(examples.frames(), shape.channels()));
    random = new SplittableRandom(settings.seed());
  }

  Parameters fit(Gradients gradients) {
    Map<String, Tensor> fresh = StartingWeights.random(shape.tensors(), random);
    Map<String, Tensor> start =
        training
            .previous()
            .map(earlier -> StartingWeights.from(earlier, output, fresh))
            .orElse(fresh);
    Objective.Loss loss = classes ? Objective.Loss.SOFTMAX : Objective.Loss.SIGMOID;
    Objective objective =
        new Objective(
            "cnn",
            loss,
            settings.dropout(),
            settings.weight_decay(),
            MAX_GRADIENT,
            settings.seed());
    int epochs = settings.epochs();
    int steps =
        settings.epoch_steps() > 0
            ? settings.epoch_steps()
            : examples.length() / settings.batch() + 1;
    double rate =
        settings.learning_rate() * (training.previous().isPresent() ? FINE_TUNING_RATE : 1);
    Schedule schedule = new Schedule("Training the CNN", epochs, steps, rate, progress);
    Stretch heldOut = usable(data.validation());
    boolean reuse = settings.validation() == Cnn.Validation.reuse && heldOut.length() > 0;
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

  private Batches batches(Stretch from) {
    return new Batches(settings, shape, classes, from, contrast, random);
  }

  private Parameters model(Descent descent) {
    return contrast.addTo(new Parameters(output, descent.weights(), Map.of()));
  }

  /** Scores the Java code that will run the model. */
  private void validate(Parameters model, Stretch heldOut, boolean reuse) {
    if (heldOut.length() == 0) {
      progress.report(
          "no recording could be spared, so there is no validation; record each gesture twice");
      return;
    }
    CnnDecoding decoding = new CnnDecoding(training.input(), output, model);
    float[][] answers = new float[heldOut.length()][output.width()];
    for (int i = 0; i < answers.length; i++) {
      decoding.decide(heldOut.frames()[i], answers[i]);
      progress.advance("Validating", i + 1L, answers.length, "");
    }
    progress.report(
        "Validation on " + data.describe() + (reuse ? ", before training on it:" : ":"));
    Scorecard.lines(output.names(), answers, heldOut.truth(), classes).forEach(progress::report);
  }

  /** The finite images that have any truth, as one stretch. */
  private static Stretch usable(List<Stretch> stretches) {
    List<float[]> images = new ArrayList<>();
    List<float[]> truth = new ArrayList<>();
    for (Stretch stretch : stretches) {
      for (int t : stretch.labelled().toArray()) {
        if (Contrast.isFinite(stretch.frames()[t])) {
          images.add(stretch.frames()[t]);
          truth.add(stretch.truth()[t]);
        }
      }
    }
    return new Stretch("", images.toArray(float[][]::new), truth.toArray(float[][]::new));
  }
}
