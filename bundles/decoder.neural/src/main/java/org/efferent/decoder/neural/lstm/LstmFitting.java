package org.efferent.decoder.neural.lstm;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.efferent.api.Decisions;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Training;
import org.efferent.decoder.neural.inference.LstmShape;
import org.efferent.decoder.neural.learning.Descent;
import org.efferent.decoder.neural.learning.Gradients;
import org.efferent.decoder.neural.learning.Objective;
import org.efferent.decoder.neural.recipe.FrameSequence;
import org.efferent.decoder.neural.recipe.Holdout;
import org.efferent.decoder.neural.recipe.LearningSchedule;
import org.efferent.decoder.neural.recipe.StartingWeights;
import org.efferent.decoder.neural.recipe.TrainingTargets;
import org.efferent.decoder.neural.recipe.ValidationUse;

/** The recipe: hold recordings out, train, choose the confidence, validate, and train on. */
final class LstmFitting {
  private static final double MAX_GRADIENT = 1;
  private static final double FINE_TUNING_RATE = 1.0 / 3;
  private static final int TRIALS = 3000;

  /** Each confidence that is tried leaves this share of the doubt that the one before allows. */
  private static final double STRICTER = 0.7;

  private static final int CONFIDENCES = 6;

  private final Lstm.Config settings;
  private final Training training;
  private final Progress progress;
  private final Signal input;
  private final Signal output;
  private final int noGesture;
  private final Holdout data;
  private final SequenceScaling scaling;
  private final LstmShape shape;
  private final SplittableRandom random;

  LstmFitting(Lstm.Config settings, Training training, Signal output) {
    this.settings = settings;
    this.training = training;
    this.output = output;
    input = training.input();
    progress = training.progress();
    int rest = output.names().indexOf(settings.rest());
    noGesture = rest >= 0 ? rest : output.width();
    data = Holdout.of(TrainingTargets.gestures(training), 0);
    List<float[]> examples =
        data.training().stream().flatMap(stretch -> Arrays.stream(stretch.frames())).toList();
    scaling =
        training
            .previous()
            .map(earlier -> SequenceScaling.load(earlier, input))
            .orElseGet(() -> SequenceScaling.fit(examples, input, settings.steps()));
    shape =
        new LstmShape(
            scaling.steps(), SequenceScaling.features(input), settings.units(), output.width());
    random = new SplittableRandom(settings.seed());
  }

  Parameters fit(Gradients gradients) {
    AugmentedSampler first = sampler(data.training());
    requireGestures(first);
    Objective objective =
        new Objective(
            "lstm",
            Objective.Loss.SOFTMAX,
            settings.dropout(),
            settings.weight_decay(),
            MAX_GRADIENT,
            settings.seed());
    int epochs = settings.epochs();
    double rate = settings.learning_rate() * (training.previous().isEmpty() ? 1 : FINE_TUNING_RATE);
    LearningSchedule schedule =
        new LearningSchedule("Training the LSTM", epochs, settings.epoch_steps(), rate, progress);
    boolean reuse = settings.validation() == ValidationUse.reuse && !data.validation().isEmpty();
    try (Descent descent = gradients.open(objective, startingWeights(), progress)) {
      schedule.runUntil(
          reuse ? 2 * epochs / 3 : epochs, descent, () -> first.batch(shape, settings.batch()));
      AugmentedSampler heldOut = sampler(data.validation());
      float confidence =
          settings.reject()
              ? cheapest(model(descent, 0), heldOut.hasGestures() ? heldOut : first)
              : 0;
      validate(model(descent, confidence), reuse);
      if (reuse) {
        AugmentedSampler all = sampler(data.all());
        schedule.runUntil(epochs, descent, () -> all.batch(shape, settings.batch()));
      }
      schedule.finish();
      return model(descent, confidence);
    }
  }

  private void requireGestures(AugmentedSampler sampler) {
    if (!sampler.hasGestures()) {
      throw new RefusedException(
          "the recordings have no gesture but %s; record some, or lower the onset's threshold",
          settings.rest());
    }
    for (int k = 0; k < output.width(); k++) {
      if (k != noGesture && !sampler.has(k)) {
        progress.report(
            "no segment is labelled %s, so it will not be recognised; lower the onset's threshold"
                .formatted(output.names().get(k)));
      }
    }
  }

  private Map<String, Tensor> startingWeights() {
    Map<String, Tensor> fresh = StartingWeights.random(shape.tensors(), random);
    // Open forget gates let the start of a gesture reach the final state from the first step on.
    fresh.forEach(
        (name, tensor) -> {
          if (name.endsWith(".bias_ih")) {
            Arrays.fill(tensor.values(), shape.units(), 2 * shape.units(), 1);
          }
        });
    return training.previous().map(was -> StartingWeights.from(was, output, fresh)).orElse(fresh);
  }

  private AugmentedSampler sampler(List<FrameSequence> stretches) {
    GestureAugmenter augmenter =
        new GestureAugmenter(settings, scaling, SequenceScaling.hasAxes(input), random);
    return new AugmentedSampler(stretches, noGesture, settings.reject(), augmenter, random);
  }

  private Parameters model(Descent descent, float confidence) {
    return scaling
        .addTo(new Parameters(output, descent.weights(), Map.of()))
        .with(LstmDecoding.CONFIDENCE, Tensor.of(confidence));
  }

  /**
   * The confidence whose misses and false triggers cost least, on varied examples. The least that
   * is tried would be best if the probabilities were true; a network is seldom too modest.
   */
  private float cheapest(Parameters model, AugmentedSampler sampler) {
    LstmDecoding decoding = new LstmDecoding(input, output, model, 0);
    float[] probabilities = new float[output.width()];
    double[] confidences = new double[CONFIDENCES];
    Arrays.setAll(confidences, c -> 1 - Math.pow(STRICTER, c) / (1 + settings.false_cost()));
    double[] costs = new double[CONFIDENCES];
    for (int trial = 1; trial <= TRIALS; trial++) {
      AugmentedSampler.LabelledSequence drawn = sampler.next();
      decoding.weigh(drawn.sequence(), probabilities);
      int chosen = Decisions.chosen(probabilities);
      for (int c = 0; c < costs.length; c++) {
        if (triggers(chosen) && probabilities[chosen] >= confidences[c]) {
          costs[c] += chosen == drawn.answer() ? -1 : settings.false_cost();
        }
      }
      progress.advance("Choosing the confidence", trial, TRIALS, "");
    }
    int best = IntStream.range(0, costs.length).reduce(0, (a, b) -> costs[b] < costs[a] ? b : a);
    progress.report(
        String.format(Locale.ROOT, "A gesture needs a confidence of %.2f", confidences[best]));
    return (float) confidences[best];
  }

  private boolean triggers(int chosen) {
    return chosen != Decisions.NONE && chosen != noGesture;
  }

  /** Scores the Java code that will run the model. */
  private void validate(Parameters model, boolean reuse) {
    if (data.validation().isEmpty()) {
      progress.report("no recording could be spared to validate on; record each gesture twice");
      return;
    }
    LstmDecoding decoding = new LstmDecoding(input, output, model, 0);
    float[] decision = new float[output.width()];
    int[] seen = new int[shape.logits()];
    int[] named = new int[seen.length];
    int[] mistaken = new int[seen.length];
    for (FrameSequence stretch : data.validation()) {
      for (int t = 0; t < stretch.length(); t++) {
        decoding.decide(stretch.frames()[t], stretch.frames()[t].length, decision);
        int truth = Decisions.chosen(stretch.truth()[t]);
        int chosen = Decisions.chosen(decision);
        seen[truth]++;
        named[truth] += chosen == truth ? 1 : 0;
        mistaken[truth] += chosen != truth && triggers(chosen) ? 1 : 0;
      }
    }
    progress.report(
        "Validation on " + data.describe() + (reuse ? ", before training on it:" : ":"));
    for (int k = 0; k < output.width(); k++) {
      String name = output.names().get(k);
      progress.report(
          k == noGesture
              ? "  " + name + ": " + mistaken[k] + " of " + seen[k] + " taken for a gesture"
              : "  "
                  + name
                  + ": "
                  + named[k]
                  + " of "
                  + seen[k]
                  + " named, "
                  + mistaken[k]
                  + " misnamed");
    }
  }
}
