package org.efferent.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Take;
import org.efferent.api.training.Training;

/** Training data held in lists. */
public final class Trainings {
  private Trainings() {}

  /** A training with one take for each list of examples. */
  public static Training of(Signal input, Signal truth, List<List<Example>> takes) {
    List<Take> listed = new ArrayList<>();
    takes.forEach(examples -> listed.add(new ListedTake("take " + (listed.size() + 1), examples)));
    return new Listed(input, truth, listed, Optional.empty(), Progress.NONE);
  }

  /** The same training, as a fine-tuning of earlier parameters. */
  public static Training from(Parameters previous, Training training) {
    return new Listed(
        training.input(),
        training.truth(),
        training.takes(),
        Optional.of(previous),
        training.progress());
  }

  /** The truth that names one of several classes. */
  public static float[] oneHot(int chosen, int classes) {
    float[] truth = new float[classes];
    truth[chosen] = 1;
    return truth;
  }

  private record Listed(
      Signal input,
      Signal truth,
      List<Take> takes,
      Optional<Parameters> previous,
      Progress progress)
      implements Training {}

  private record ListedTake(String name, List<Example> examples) implements Take {
    @Override
    public void forEach(Visitor visitor) {
      examples.forEach(e -> visitor.visit(e.frame(), e.frame().length, e.truth()));
    }
  }
}
