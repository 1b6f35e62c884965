package org.efferent.decoder.classic.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.testkit.Trainings;

/** The log power at eight electrodes round an arm in which each gesture has one active muscle. */
final class MadeUpBand {
  static final int ELECTRODES = 8;
  static final List<String> GESTURES = List.of("rest", "close", "open", "flexion", "extension");
  static final Signal TRUTH = Signal.named(Kind.CLASSES, 20, GESTURES);
  static final Signal INPUT =
      new Signal(
          Kind.FEATURES,
          20,
          List.of(1),
          IntStream.range(0, ELECTRODES).mapToObj(e -> new Channel("e" + e + " x e" + e)).toList(),
          0);

  /** For each gesture: its muscle's place in electrodes, how sharply it shows, and its power. */
  private static final double[][] MUSCLES = {
    {0, 0, 0}, {0.3, 0.6, 60}, {1.6, 3, 25}, {4.1, 1.5, 40}, {5.6, 4, 90}
  };

  double turn;
  boolean mirrored;
  double effort = 1;
  final double[] logGains = new double[ELECTRODES];
  private final Random random;

  MadeUpBand(long seed) {
    random = new Random(seed);
  }

  List<Example> hold(int gesture, double seconds) {
    double[] muscle = MUSCLES[gesture];
    double power = effort * muscle[2] * Math.exp(0.2 * random.nextGaussian());
    float[] mean = new float[ELECTRODES];
    for (int e = 0; e < ELECTRODES; e++) {
      double angle = 2 * Math.PI * ((mirrored ? -e : e) + turn - muscle[0]) / ELECTRODES;
      mean[e] = (float) Math.log1p(power * Math.exp(muscle[1] * (Math.cos(angle) - 1)));
    }
    float[] truth = Trainings.oneHot(gesture, GESTURES.size());
    List<Example> frames = new ArrayList<>();
    while (frames.size() < seconds * INPUT.rateHz()) {
      float[] frame = mean.clone();
      for (int e = 0; e < ELECTRODES; e++) {
        frame[e] += (float) (logGains[e] + 0.3 * random.nextGaussian());
      }
      frames.add(new Example(frame, truth));
    }
    return frames;
  }

  /** Every gesture for three seconds, so many times. */
  List<Example> rounds(int count) {
    List<Example> frames = new ArrayList<>();
    for (int i = 0; i < count * GESTURES.size(); i++) {
      frames.addAll(hold(i % GESTURES.size(), 3));
    }
    return frames;
  }
}
