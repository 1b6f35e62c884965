package org.efferent.decoder.gesture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Take;
import org.efferent.api.training.Training;
import org.efferent.support.Reservoir;

/**
 * The examples of each class. Of a run of sliding windows with one label, only the last holds the
 * whole gesture, and a window is an example of rest only once the gesture has left it.
 */
final class GestureExamples {
  private final List<Reservoir> classes;
  private final int rest;
  private final double framesInWindow;
  private Example pending = none();
  private double sinceGesture;

  private GestureExamples(Training training, int mostOfEach, int mostOfRest) {
    rest = rest(training.truth());
    classes =
        IntStream.range(0, training.truth().width())
            .mapToObj(k -> new Reservoir(k == rest ? mostOfRest : mostOfEach))
            .toList();
    Signal input = training.input();
    framesInWindow = input.rows() * input.rateHz() / input.rowRateHz();
  }

  /** The decisions for this input and truth, or a refusal. */
  static Signal decisions(Signal input, Signal truth) {
    input.require("put it after an onset or window stage", Kind.WINDOW);
    if (truth.kind() != Kind.CLASSES) {
      throw new RefusedException("it names gestures; train it on a label column, not on targets");
    }
    return truth.withRate(input.rateHz());
  }

  /** The index of the class for movement that is no gesture, or {@link Decisions#NONE}. */
  static int rest(Signal truth) {
    return truth.names().indexOf("rest");
  }

  /** An even sample of each class, or a refusal if there is no gesture. */
  static GestureExamples read(Training training, int mostOfEach, int mostOfRest) {
    decisions(training.input(), training.truth());
    if (training.previous().isPresent()) {
      training.progress().report("this decoder learns afresh, from these recordings alone");
    }
    GestureExamples gestureExamples = new GestureExamples(training, mostOfEach, mostOfRest);
    training.takes().forEach(gestureExamples::add);
    List<String> missing =
        gestureExamples
            .gestures()
            .filter(k -> gestureExamples.of(k).isEmpty())
            .mapToObj(training.truth().names()::get)
            .toList();
    if (missing.size() == gestureExamples.gestures().count()) {
      throw new RefusedException(
          "no segment is mostly a labelled gesture; lower the onset's threshold, shorten the"
              + " segment, or use --whole for files that are one gesture each");
    }
    if (!missing.isEmpty()) {
      training
          .progress()
          .report("no segment is mostly " + String.join(" or ", missing) + ", so it is not learnt");
    }
    return gestureExamples;
  }

  /** Every class but rest. */
  IntStream gestures() {
    return IntStream.range(0, classes.size()).filter(k -> k != rest);
  }

  /** The examples of a class; none for {@link Decisions#NONE}. */
  List<float[]> of(int label) {
    return label < 0 ? List.of() : classes.get(label).kept().stream().map(Example::frame).toList();
  }

  private void add(Take take) {
    sinceGesture = framesInWindow;
    take.forEach(this::add);
    keepPending();
  }

  private void add(float[] frame, int length, float[] truth) {
    if (length == 0 || !Arrays.equals(truth, pending.truth())) {
      keepPending();
    }
    sinceGesture = length == 0 ? framesInWindow : sinceGesture + 1;
    int label = Decisions.chosen(truth);
    if (length == 0 || label == Decisions.NONE) {
      return;
    }
    if (label != rest) {
      pending = new Example(Arrays.copyOf(frame, length), truth.clone());
      sinceGesture = 0;
    } else if (sinceGesture >= framesInWindow) {
      classes.get(rest).offer(Arrays.copyOf(frame, length), truth);
    }
  }

  private void keepPending() {
    if (pending.frame().length > 0) {
      classes.get(Decisions.chosen(pending.truth())).offer(pending.frame(), pending.truth());
      pending = none();
    }
  }

  private static Example none() {
    return new Example(new float[0], new float[0]);
  }
}
