package org.efferent.decoder.classic;

import java.util.function.BiConsumer;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Take;
import org.efferent.api.training.Training;

/** Reads training data the same way for every decoder here, and refuses what none could learn. */
final class TrainingExamples {
  private static final int LEAST_EXAMPLES = 4;
  private static final int LEAST_OF_A_CLASS = 2;

  private final Training training;
  private final double[] truthSums;
  private long count;

  private TrainingExamples(Training training) {
    this.training = training;
    truthSums = new double[training.truth().width()];
  }

  /** Refuses an input that is not a signal, or has too many values. */
  static void checkInput(Signal input, int maxFeatures) {
    input.require("put it after the features", Kind.FEATURES, Kind.WINDOW, Kind.SAMPLES);
    if (input.width() > maxFeatures) {
      throw new RefusedException(
          "%d features are beyond this decoder's limit of %d; use fewer features or channels",
          input.width(), maxFeatures);
    }
  }

  /** Shows each frame whose truth is wholly known. The arrays are valid only during the call. */
  static void read(Training training, String task, BiConsumer<float[], float[]> reader) {
    if (training.previous().isPresent()) {
      training
          .progress()
          .report(task + ": this decoder learns afresh, from these recordings alone");
    }
    TrainingExamples examples = new TrainingExamples(training);
    int done = 0;
    for (Take take : training.takes()) {
      examples.read(take, reader);
      training.progress().advance(task, ++done, training.takes().size(), "");
    }
    examples.checkEnough();
  }

  /** The refusal for features that never change. */
  static RefusedException flat() {
    return new RefusedException(
        "no feature changes in the training data; check the electrodes and record again");
  }

  private void read(Take take, BiConsumer<float[], float[]> reader) {
    int width = training.input().width();
    take.forEach(
        (frame, length, truth) -> {
          if (length == 0 || !new Example(frame, truth).isKnown()) {
            return;
          }
          if (length != width) {
            throw new RefusedException(
                "%s holds a gesture of its own length; put a features stage before this decoder",
                take.name());
          }
          count++;
          for (int k = 0; k < truthSums.length; k++) {
            truthSums[k] += truth[k];
          }
          reader.accept(frame, truth);
        });
  }

  private void checkEnough() {
    if (count < LEAST_EXAMPLES) {
      throw new RefusedException(
          "only %d windows have a label or target, and it needs %d; record for longer or shorten"
              + " the window",
          count, LEAST_EXAMPLES);
    }
    if (training.truth().kind() != Kind.CLASSES) {
      return;
    }
    int learnable = 0;
    for (int k = 0; k < truthSums.length; k++) {
      if (truthSums[k] >= LEAST_OF_A_CLASS) {
        learnable++;
      } else {
        String name = training.truth().channels().get(k).name();
        training.progress().report("too few windows end in " + name + "; record it for longer");
      }
    }
    if (learnable < 2) {
      throw new RefusedException(
          "fewer than two classes have %d windows or more; record at least two movements, each"
              + " for longer than the window",
          LEAST_OF_A_CLASS);
    }
  }
}
