package org.efferent.decoder.classic.adaptive;

import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.FloatTensors;
import org.efferent.support.Messages;

/** Adds a few labelled gestures of a new sitting to a calibration, in place of any earlier ones. */
final class LabelledTopUp {
  private LabelledTopUp() {}

  /** A calibration with no top-up. */
  static Parameters none(Parameters fitted, int classes) {
    int directions = fitted.tensor("spread", Parameters.ANY).values().length;
    return fitted
        .with("labelled", Tensor.of(new float[classes][directions]))
        .with("labelled.frames", Tensor.of(new float[classes]));
  }

  /** Whether the takes hold only what the calibration knows. If not, they must hold all of that. */
  static boolean fits(Parameters previous, Training training) {
    List<String> known = previous.truth().names();
    List<String> given = training.truth().names();
    boolean labels = training.truth().kind() == Kind.CLASSES;
    if (labels != (previous.truth().kind() == Kind.CLASSES)) {
      return false;
    }
    if (known.containsAll(given) || given.containsAll(known)) {
      return known.containsAll(given);
    }
    String unknown = given.stream().filter(name -> !known.contains(name)).findFirst().orElseThrow();
    throw new RefusedException(
        "the earlier model knows %s, but not %s; to add it, train on recordings of all of them",
        String.join(", ", known), Messages.quote(unknown));
  }

  static Parameters add(Parameters previous, Training training) {
    AdaptiveModel model = new AdaptiveModel(training.input(), previous);
    int[] columns =
        previous.truth().names().stream().mapToInt(training.truth().names()::indexOf).toArray();
    float[] values = new float[columns.length];
    LabelledSitting sitting =
        new LabelledSitting(
            training.takes(),
            truth -> {
              for (int i = 0; i < values.length; i++) {
                values[i] = columns[i] < 0 ? 0 : truth[columns[i]];
              }
              return model.states.find(values);
            },
            model.classes,
            training.input().width());
    float[] frames = new float[model.classes];
    double[][] points = new double[model.classes][];
    for (int c = 0; c < frames.length; c++) {
      frames[c] = (float) sitting.counts[c];
      points[c] = DenseVectors.product(model.basis, sitting.means[c]);
    }
    List<String> heard =
        IntStream.range(0, frames.length)
            .filter(c -> frames[c] > 0)
            .mapToObj(model.states::name)
            .toList();
    if (heard.isEmpty()) {
      throw new RefusedException("no window has a label; record a gesture for a second or more");
    }
    training
        .progress()
        .report("keeping the calibration, and fitting it to " + String.join(", ", heard));
    return previous
        .with("labelled", FloatTensors.of(points, model.directions))
        .with("labelled.frames", Tensor.of(frames));
  }
}
