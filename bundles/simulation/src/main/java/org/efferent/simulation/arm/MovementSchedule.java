package org.efferent.simulation.arm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.efferent.simulation.RandomStreams;

/** What the arm does in a sitting: rounds of every gesture, with everyday movement between. */
final class MovementSchedule {
  static final String REST = "rest";

  static final LabelledMovement STILL = new LabelledMovement(REST, SplineMovement.still(1));

  private static final double FIRST_SECONDS = 2;
  private static final double PERSON = 0.8;
  private static final double DAY = 0.5;
  private static final double MADE_UP = 4;

  /** A movement, and what the wearer means by it. */
  record LabelledMovement(String label, SplineMovement stroke) {}

  private final ArmSource.Config settings;
  private final boolean shuffled;
  private final SplittableRandom random;
  private final EverydayMovements everyday;
  private final List<Trajectory> round = new ArrayList<>();
  private final Deque<LabelledMovement> acts = new ArrayDeque<>();
  private long gestures;

  MovementSchedule(ArmSource.Config settings, int sitting) {
    this.settings = settings;
    shuffled = sitting != ArmModel.LIVE;
    random = RandomStreams.EFFORT.of(settings.seed(), settings.day(), sitting);
    everyday = new EverydayMovements(random.split());
    rest(SplineMovement.still(FIRST_SECONDS));
  }

  LabelledMovement next() {
    if (acts.isEmpty()) {
      plan();
    }
    return acts.remove();
  }

  /** Whether this many rounds, and what follows their last gesture, have been handed out. */
  boolean hasFinished(int rounds) {
    return acts.isEmpty() && gestures >= (long) rounds * settings.gestures().length;
  }

  /** The gesture of that name, or a figure of its own for a name that the arm does not know. */
  LabelledMovement cued(String label) {
    if (label.isEmpty() || label.equalsIgnoreCase(REST)) {
      return STILL;
    }
    Trajectory[] known = Trajectory.values();
    for (Trajectory gesture : known) {
      if (gesture.name().equalsIgnoreCase(label)) {
        return new LabelledMovement(gesture.name(), habit(gesture).varied(random, 1));
      }
    }
    SplittableRandom own = RandomStreams.HABITS.of(label.toLowerCase(Locale.ROOT).hashCode());
    return new LabelledMovement(
        label, known[own.nextInt(known.length)].ideal().varied(own, MADE_UP).varied(random, 1));
  }

  /** One everyday movement, and the pause after it. */
  List<LabelledMovement> everyday() {
    return List.of(
        new LabelledMovement(REST, everyday.next()),
        new LabelledMovement(REST, SplineMovement.still(random.nextDouble(0.4, 1))));
  }

  private void plan() {
    if (round.isEmpty()) {
      round.addAll(List.of(settings.gestures()));
    }
    Trajectory gesture = round.remove(shuffled ? random.nextInt(round.size()) : 0);
    SplineMovement stroke = habit(gesture).varied(random, 1);
    acts.add(new LabelledMovement(gesture.name(), stroke));
    gestures++;
    double left = settings.interval_ms() / 1000 * random.nextDouble(0.95, 1.1) - stroke.seconds();
    while (true) {
      double pause = random.nextDouble(0.8, 2);
      SplineMovement movement = everyday.next();
      // The arm settles before a gesture, as people's do.
      if (pause + movement.seconds() + 1 > left) {
        rest(SplineMovement.still(Math.max(1, left)));
        return;
      }
      rest(SplineMovement.still(pause));
      rest(movement);
      left -= pause + movement.seconds();
    }
  }

  private SplineMovement habit(Trajectory gesture) {
    long key = gesture.name().hashCode();
    return gesture
        .ideal()
        .varied(RandomStreams.ANATOMY.of(settings.seed(), key), PERSON)
        .varied(RandomStreams.HABITS.of(settings.seed(), key, settings.day()), DAY);
  }

  private void rest(SplineMovement stroke) {
    acts.add(new LabelledMovement(REST, stroke));
  }
}
