package org.efferent.simulation.arm;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import org.efferent.engine.Cue;
import org.efferent.simulation.RandomStreams;

/** A person with a sensor on the wrist. Any thread may ask the intent; one takes samples. */
final class ArmModel {
  /** The sitting of live use. Rehearsals count from 1. */
  static final int LIVE = 0;

  /** Fusion takes gravity away imperfectly, which leaves an error that wanders this slowly. */
  private static final double LEAK_SECONDS = 3;

  private static final double LEAK = 0.06;

  private final double rateHz;
  private final double noise;
  private final MovementSchedule schedule;
  private final Vector3 mounting;
  private final SplittableRandom random;
  private final Deque<MovementSchedule.LabelledMovement> everyday = new ArrayDeque<>();
  private volatile MovementSchedule.LabelledMovement act;
  private double actStart;
  private long made;
  private boolean awaitsCues;
  private boolean movesAbout;
  private Vector3 leak = Vector3.ZERO;

  ArmModel(ArmSource.Config settings, int sitting) {
    rateHz = settings.rate_hz();
    noise = settings.noise();
    schedule = new MovementSchedule(settings, sitting);
    act = schedule.next();
    SplittableRandom strap = RandomStreams.ELECTRODES.of(settings.seed(), settings.day());
    mounting = Vector3.anyWay(strap, settings.day() == 0 ? 0 : strap.nextDouble(10, 20));
    random = RandomStreams.INTERFERENCE.of(settings.seed(), settings.day(), sitting);
  }

  /** The gesture behind the last sample, or rest. */
  String intent() {
    return act.label();
  }

  /** Draws a gesture once, from now. A cue to rest lets a cued gesture come to its end. */
  void follow(String label) {
    boolean movedAbout = movesAbout;
    movesAbout = label.equals(Cue.EVERYDAY);
    MovementSchedule.LabelledMovement cued = movesAbout ? nextEveryday() : schedule.cued(label);
    if (!awaitsCues || movesAbout || movedAbout || !cued.label().equals(MovementSchedule.REST)) {
      act = cued;
      actStart = made / rateHz;
    }
  }

  private MovementSchedule.LabelledMovement nextEveryday() {
    if (everyday.isEmpty()) {
      everyday.addAll(schedule.everyday());
    }
    return everyday.remove();
  }

  /** Whether to keep still after each movement, rather than go on with the script. */
  void awaitCues(boolean awaits) {
    awaitsCues = awaits;
  }

  boolean hasFinished(int rounds) {
    return schedule.hasFinished(rounds) && isActOver();
  }

  /** Writes the next sample, in m/s^2. */
  void next(float[] sample) {
    while (isActOver()) {
      actStart += act.stroke().seconds();
      if (movesAbout) {
        act = nextEveryday();
      } else {
        act = awaitsCues ? MovementSchedule.STILL : schedule.next();
      }
    }
    double kept = Math.exp(-1 / (LEAK_SECONDS * rateHz));
    leak = leak.times(kept).plus(Vector3.scatter(random, LEAK * Math.sqrt(1 - kept * kept)));
    Vector3 moved = act.stroke().acceleration(made++ / rateHz - actStart);
    Vector3 felt = moved.turned(mounting).plus(leak).plus(Vector3.scatter(random, noise));
    sample[0] = (float) felt.x();
    sample[1] = (float) felt.y();
    sample[2] = (float) felt.z();
  }

  private boolean isActOver() {
    return made / rateHz >= actStart + act.stroke().seconds();
  }
}
