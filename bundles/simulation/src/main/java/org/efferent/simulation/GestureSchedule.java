package org.efferent.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Gestures one after another, with a rest after each if rest is among them; it repeats. */
final class GestureSchedule {
  private final List<Gesture> gestures;
  private final long holdSamples;
  private final long restSamples;

  private GestureSchedule(SimulatedSource.Config settings, List<Gesture> gestures) {
    this.gestures = gestures;
    double samplesPerMs = settings.rate_hz() / 1000;
    boolean rests = List.of(settings.gestures()).contains(Gesture.rest);
    holdSamples = Math.round(settings.hold_ms() * samplesPerMs);
    restSamples = rests ? Math.round(settings.rest_ms() * samplesPerMs) : 0;
  }

  /** Each gesture once, in the order given. */
  static GestureSchedule inOrder(SimulatedSource.Config settings) {
    return new GestureSchedule(settings, movements(settings));
  }

  /** A sitting's repetitions, each round in an order of its own. */
  static GestureSchedule shuffled(SimulatedSource.Config settings, int sitting) {
    Random random =
        new Random(RandomStreams.ORDER.of(settings.seed(), settings.day(), sitting).nextLong());
    List<Gesture> all = new ArrayList<>();
    for (int repetition = 0; repetition < settings.repetitions(); repetition++) {
      List<Gesture> round = new ArrayList<>(movements(settings));
      Collections.shuffle(round, random);
      all.addAll(round);
    }
    return new GestureSchedule(settings, all);
  }

  /** The samples before it repeats. */
  long length() {
    return gestures.size() * (holdSamples + restSamples);
  }

  /** The gesture at a sample. Half of each rest comes before its gesture, and half after. */
  Gesture at(long sample) {
    long turn = holdSamples + restSamples;
    long held = sample % turn - restSamples / 2;
    return held >= 0 && held < holdSamples
        ? gestures.get((int) (sample / turn % gestures.size()))
        : Gesture.rest;
  }

  private static List<Gesture> movements(SimulatedSource.Config settings) {
    List<Gesture> movements =
        List.of(settings.gestures()).stream().filter(g -> g != Gesture.rest).toList();
    return movements.isEmpty() ? List.of(Gesture.rest) : movements;
  }
}
