package org.efferent.decoder.classic;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Training;
import org.efferent.testkit.Trainings;

/** Small problems that no straight line solves. The last of the three features never changes. */
public final class NonlinearProblems {
  public static final Signal INPUT = Signal.samples(20, 1).features(3);

  private NonlinearProblems() {}

  /** Inside or outside a circle; or that and a target which is always 0; or two smooth surfaces. */
  public static Training of(Kind kind) {
    Random random = new Random(3);
    List<Example> examples = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      float x = (float) random.nextGaussian();
      float y = (float) random.nextGaussian();
      float inside = x * x + y * y < 1.4 ? 1 : 0;
      float[] truth =
          switch (kind) {
            case CLASSES -> new float[] {inside, 1 - inside};
            case ACTIVATIONS -> new float[] {inside, 0};
            default -> new float[] {40 + 10 * Math.abs(x), x * y};
          };
      examples.add(new Example(new float[] {x, 100 * y, 7}, truth));
    }
    return Trainings.of(INPUT, Signal.named(kind, 20, List.of("a", "b")), List.of(examples));
  }

  /** The frames of a problem, in order. */
  public static float[][] frames(Training training) {
    return training.takes().get(0).examples().stream().map(Example::frame).toArray(float[][]::new);
  }
}
