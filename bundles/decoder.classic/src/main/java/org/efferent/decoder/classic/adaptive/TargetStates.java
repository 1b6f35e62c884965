package org.efferent.decoder.classic.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Take;

/**
 * The classes that adaptation follows, each with the output that it stands for. They are the
 * labels, or the commonest patterns of targets when each is rounded to its least, middle or
 * greatest value.
 */
final class TargetStates {
  private static final int MOST_PATTERNS = 32;
  private static final int MOST_PATTERNS_COUNTED = 10_000;
  private static final int LEAST_FRAMES = 2;

  private final float[][] targets;
  private final Signal truth;

  TargetStates(Signal truth, float[][] targets) {
    this.truth = truth;
    this.targets = targets;
  }

  /** Finds the classes that the takes show. */
  static TargetStates of(Signal truth, List<Take> takes) {
    int width = truth.width();
    Map<List<Long>, double[]> tallies = new LinkedHashMap<>();
    for (Take take : takes) {
      take.forEach(
          (frame, length, values) -> {
            if (length == frame.length && new Example(frame, values).isKnown()) {
              tally(tallies, pattern(truth, values), values);
            }
          });
    }
    float[][] targets =
        tallies.values().stream()
            .filter(sums -> sums[width] >= LEAST_FRAMES)
            .sorted(Comparator.comparingDouble(sums -> -sums[width]))
            .limit(truth.kind() == Kind.CLASSES ? width : MOST_PATTERNS)
            .map(TargetStates::mean)
            .sorted((a, b) -> Arrays.compare(b, a))
            .toArray(float[][]::new);
    return new TargetStates(truth, targets);
  }

  private static void tally(Map<List<Long>, double[]> tallies, List<Long> pattern, float[] values) {
    if (tallies.size() < MOST_PATTERNS_COUNTED || tallies.containsKey(pattern)) {
      double[] sums = tallies.computeIfAbsent(pattern, p -> new double[values.length + 1]);
      for (int i = 0; i < values.length; i++) {
        sums[i] += values[i];
      }
      sums[values.length]++;
    }
  }

  private static float[] mean(double[] sums) {
    float[] mean = new float[sums.length - 1];
    for (int i = 0; i < mean.length; i++) {
      mean[i] = (float) (sums[i] / sums[mean.length]);
    }
    return mean;
  }

  private static List<Long> pattern(Signal truth, float[] values) {
    List<Long> pattern = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      Channel channel = truth.channels().get(i);
      pattern.add(Math.round(2 * (values[i] - least(channel)) / range(channel)));
    }
    return pattern;
  }

  private static double least(Channel channel) {
    return Float.isFinite(channel.low()) ? channel.low() : 0;
  }

  private static double range(Channel channel) {
    double range = (double) channel.high() - channel.low();
    return Double.isFinite(range) && range > 0 ? range : 1;
  }

  int count() {
    return targets.length;
  }

  /** The output that each class stands for. */
  float[][] targets() {
    return targets;
  }

  /** The class of a frame with this truth, or -1 if it has none. */
  int find(float[] values) {
    int nearest = -1;
    double least = truth.kind() == Kind.CLASSES ? 1 : Double.POSITIVE_INFINITY;
    for (int c = 0; c < targets.length; c++) {
      double distance = 0;
      for (int i = 0; i < values.length; i++) {
        double gap = (values[i] - targets[c][i]) / range(truth.channels().get(i));
        distance += gap * gap;
      }
      if (distance < least) {
        least = distance;
        nearest = c;
      }
    }
    return nearest;
  }

  /** A label, or the targets that are far from zero, or {@code rest} if none is. */
  String name(int state) {
    List<String> active = new ArrayList<>();
    for (int i = 0; i < truth.width(); i++) {
      Channel channel = truth.channels().get(i);
      if (Math.abs(targets[state][i]) > range(channel) / 4) {
        active.add((targets[state][i] < 0 ? "negative " : "") + channel.name());
      }
    }
    return active.isEmpty() ? "rest" : String.join("+", active);
  }
}
