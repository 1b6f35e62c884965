package org.efferent.decoder.classic.distance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.efferent.api.Decisions;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Training;

/**
 * An even sample of each class's frames, in the order of recording.
 *
 * @param empty parameters that hold the truth alone
 */
record ClassFrames(List<List<float[]>> byClass, int width, Parameters empty) {
  private static final int MOST_OF_A_CLASS = 400;
  private static final int FOLDS = 4;
  private static final int PERCENTILE = 95;

  /** Where held-out frames are all alike, their percentile is taken as this many medians. */
  private static final double LEAST_MEDIANS = 2;

  static ClassFrames of(Training training) {
    int classes = training.truth().width();
    long[] counts = new long[classes];
    forEach(training, (frame, c) -> counts[c]++);
    if (Arrays.stream(counts).filter(count -> count >= 2).count() < 2) {
      throw new RefusedException(
          "fewer than two classes have 2 windows or more; record at least two movements, each for"
              + " longer than the window");
    }
    List<List<float[]>> byClass = new ArrayList<>();
    Arrays.stream(counts).forEach(count -> byClass.add(new ArrayList<>()));
    long[] seen = new long[classes];
    forEach(
        training,
        (frame, c) -> {
          if (seen[c]++ * MOST_OF_A_CLASS >= byClass.get(c).size() * counts[c]) {
            byClass.get(c).add(frame.clone());
          }
        });
    return new ClassFrames(byClass, training.input().width(), training.result());
  }

  private static void forEach(Training training, BiConsumer<float[], Integer> reader) {
    Signal input = training.input();
    training
        .takes()
        .forEach(
            take ->
                take.forEach(
                    (frame, length, truth) -> {
                      int chosen = Decisions.chosen(truth);
                      if (length == input.width()
                          && chosen != Decisions.NONE
                          && new Example(frame, truth).isKnown()) {
                        reader.accept(frame, chosen);
                      }
                    }));
  }

  /** The class named rest, or {@link Decisions#NONE}. */
  int rest() {
    List<String> names = empty.truth().names();
    return trained()
        .filter(c -> names.get(c).equalsIgnoreCase("rest"))
        .findFirst()
        .orElse(Decisions.NONE);
  }

  /** The class that effort is measured from: rest, or else the one with the lowest features. */
  int quietest() {
    return rest() != Decisions.NONE
        ? rest()
        : trained()
            .boxed()
            .min(Comparator.comparingDouble(c -> Arrays.stream(mean(c)).sum()))
            .orElseThrow();
  }

  IntStream trained() {
    return IntStream.range(0, byClass.size()).filter(c -> !byClass.get(c).isEmpty());
  }

  double[] mean(int c) {
    double[] mean = new double[width];
    for (float[] frame : byClass.get(c)) {
      for (int i = 0; i < width; i++) {
        mean[i] += frame[i] / (double) byClass.get(c).size();
      }
    }
    return mean;
  }

  /**
   * How far from its class a movement's frame may lie when it was not trained on. Each fold holds
   * out an unbroken stretch of each class, which is about a repetition.
   */
  double heldOutDistance() {
    DoubleStream.Builder found = DoubleStream.builder();
    for (int fold = 0; fold < FOLDS; fold++) {
      ClassDistances distances =
          new ClassDistances(DistanceFitter.fit(part(fold, false), empty), width);
      List<List<float[]>> held = part(fold, true).byClass;
      for (int c = 0; c < held.size(); c++) {
        for (float[] frame : held.get(c)) {
          if (c != distances.rest() && distances.read(frame) == c) {
            found.add(distances.from(c));
          }
        }
      }
    }
    double[] all = found.build().sorted().toArray();
    if (all.length == 0) {
      throw new RefusedException(
          "no held-out window of any movement was recognised; check the electrodes, and record"
              + " each movement for longer");
    }
    double least = Math.max(Float.MIN_NORMAL, LEAST_MEDIANS * all[all.length / 2]);
    return Math.max(least, all[all.length * PERCENTILE / 100]);
  }

  private ClassFrames part(int fold, boolean heldOut) {
    List<List<float[]>> parts = new ArrayList<>();
    for (List<float[]> frames : byClass) {
      parts.add(
          IntStream.range(0, frames.size())
              .filter(i -> (i * FOLDS / frames.size() == fold) == heldOut)
              .mapToObj(frames::get)
              .toList());
    }
    return new ClassFrames(parts, width, empty);
  }
}
