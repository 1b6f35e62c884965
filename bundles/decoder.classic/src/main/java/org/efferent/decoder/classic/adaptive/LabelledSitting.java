package org.efferent.decoder.classic.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.efferent.api.training.Take;

/** The takes of one sitting, with the mean of each class in them. */
final class LabelledSitting {

  /** Sees a frame whose class is known. The array is valid only during the call. */
  @FunctionalInterface
  interface FrameReader {
    void read(float[] frame, int state);
  }

  final List<Take> takes;
  final double[][] means;
  final long[] counts;
  private final ToIntFunction<float[]> states;

  /** {@code states} gives the class for a truth, or -1. */
  LabelledSitting(List<Take> takes, ToIntFunction<float[]> states, int classes, int width) {
    this.takes = takes;
    this.states = states;
    means = new double[classes][width];
    counts = new long[classes];
    forEach(
        (frame, state) -> {
          double share = 1.0 / ++counts[state];
          double[] mean = means[state];
          for (int i = 0; i < width; i++) {
            mean[i] += share * (frame[i] - mean[i]);
          }
        });
  }

  /** Each take with every class is a sitting. If any lacks a class, all are parts of one. */
  static List<LabelledSitting> of(List<Take> takes, TargetStates states, int width) {
    List<LabelledSitting> sittings = new ArrayList<>();
    for (Take take : takes) {
      LabelledSitting one = new LabelledSitting(List.of(take), states::find, states.count(), width);
      if (!one.hasEveryClass()) {
        return List.of(new LabelledSitting(takes, states::find, states.count(), width));
      }
      sittings.add(one);
    }
    return sittings;
  }

  boolean hasEveryClass() {
    return Arrays.stream(counts).allMatch(count -> count > 0);
  }

  void forEach(FrameReader reader) {
    for (Take take : takes) {
      take.forEach(
          (frame, length, truth) -> {
            int state = length == frame.length ? states.applyAsInt(truth) : -1;
            if (state >= 0) {
              reader.read(frame, state);
            }
          });
    }
  }
}
