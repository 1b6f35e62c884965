package org.efferent.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;
import org.efferent.simulation.SimulatedSource.Truth;
import org.efferent.support.Messages;

/** Gestures one after another, with a rest after each if rest is among them; it repeats. */
final class GestureSchedule {
  private static final Hold REST = new Hold(MuscleIntent.of(Gesture.rest), List.of(), 0);
  private static final double LIGHT_EFFORT = 0.5;

  private final List<Hold> holds;
  private final long holdSamples;
  private final long restSamples;

  /** One contraction, and the limb's movements in it. */
  record Hold(MuscleIntent intent, List<Limb.Movement> movements, double effort) {
    /** The signed effort along an axis. */
    double effortOn(Limb.Dof axis) {
      for (Limb.Movement movement : movements) {
        if (movement.axis().name().equals(axis.name())) {
          return effort * movement.sign();
        }
      }
      return 0;
    }
  }

  private GestureSchedule(SimulatedSource.Config settings, List<Hold> holds) {
    this.holds = holds;
    double samplesPerMs = settings.rate_hz() / 1000;
    boolean rests = List.of(settings.gestures()).contains(Gesture.rest);
    holdSamples = Math.round(settings.hold_ms() * samplesPerMs);
    restSamples = rests ? Math.round(settings.rest_ms() * samplesPerMs) : 0;
  }

  /** Each gesture once, in the order given. */
  static GestureSchedule inOrder(SimulatedSource.Config settings) {
    return new GestureSchedule(settings, round(settings));
  }

  /** A sitting's repetitions, each round in an order of its own. */
  static GestureSchedule shuffled(SimulatedSource.Config settings, int sitting) {
    Random random =
        new Random(RandomStreams.ORDER.of(settings.seed(), settings.day(), sitting).nextLong());
    List<Hold> all = new ArrayList<>();
    for (int repetition = 0; repetition < settings.repetitions(); repetition++) {
      List<Hold> round = round(settings);
      Collections.shuffle(round, random);
      all.addAll(round);
    }
    return new GestureSchedule(settings, all);
  }

  /** The samples before it repeats. */
  long length() {
    return holds.size() * (holdSamples + restSamples);
  }

  /** What is meant at a sample. */
  MuscleIntent at(long sample) {
    return holdAt(sample).intent();
  }

  /** How many gestures came before the one at a sample. */
  long turnAt(long sample) {
    return sample / (holdSamples + restSamples);
  }

  /** Half of each rest comes before its gesture, and half after. */
  Hold holdAt(long sample) {
    long turn = holdSamples + restSamples;
    long held = sample % turn - restSamples / 2;
    return held >= 0 && held < holdSamples ? holds.get((int) (sample / turn % holds.size())) : REST;
  }

  private static List<Hold> round(SimulatedSource.Config settings) {
    LimbIntents intents = new LimbIntents(settings);
    boolean signed = settings.truth() == Truth.axes;
    List<Hold> round = new ArrayList<>();
    for (String name : names(settings, intents.limb())) {
      List<Limb.Movement> movements = intents.limb().movements(name);
      MuscleIntent intent =
          intents
              .named(name)
              .filter(known -> !signed || !movements.isEmpty())
              .orElseThrow(() -> unknown(name, intents.limb()));
      round.add(new Hold(intent.scaled(name, 1), movements, 1));
      if (signed && movements.size() == 1) {
        round.add(
            new Hold(intent.scaled(name + ", lightly", LIGHT_EFFORT), movements, LIGHT_EFFORT));
      }
    }
    if (round.isEmpty()) {
      round.add(REST);
    }
    return round;
  }

  private static List<String> names(SimulatedSource.Config settings, Limb limb) {
    if (settings.movements().length > 0) {
      return Stream.of(settings.movements())
          .map(String::strip)
          .filter(name -> !name.equals(Gesture.rest.name()))
          .toList();
    }
    return settings.truth() == Truth.axes
        ? Stream.concat(limb.movementNames().stream(), limb.pairNames().stream()).toList()
        : Stream.of(settings.gestures()).filter(g -> g != Gesture.rest).map(Gesture::name).toList();
  }

  private static RefusedException unknown(String name, Limb limb) {
    return new RefusedException(
        "movements has %s, which the limb cannot make; add its joint to the pipeline's limb, or %s",
        Messages.quote(name), Messages.suggest(name, limb.movementNames()));
  }
}
