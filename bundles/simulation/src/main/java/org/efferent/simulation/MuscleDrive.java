package org.efferent.simulation;

import static org.efferent.simulation.Gesture.FINGERS;

import java.util.SplittableRandom;

/**
 * Turns intent into the drive of each muscle, from 0 to 1, never twice in quite the same way. The
 * muscles are the fingers' flexors, then their extensors, then two that steady the wrist. Each
 * further axis of the limb adds its positive and its negative muscle.
 */
final class MuscleDrive {
  /** Those of the hand alone. */
  static final int MUSCLES = 2 * FINGERS + 2;

  private static final double USUAL = 0.4;
  private static final double TONE = 0.015;
  private static final double REPETITION_SPREAD = 0.25;
  private static final double MUSCLE_SPREAD = 0.15;
  private static final double POSTURE_SPREAD = 0.15;
  private static final double POSTURE_MEMORY = 0.9;
  private static final double WAVER_SPREAD = 0.12;
  private static final double WAVER_SECONDS = 0.4;
  private static final double ACTIVATION_SECONDS = 0.06;
  private static final double MOVEMENT_SECONDS = 0.15;

  /** The drive that closes a finger fully. */
  private static final double FULL_FLEXION = 0.55;

  private final SplittableRandom random;
  private final double stepSeconds;
  private final double[] habit;
  private final double[] posture;
  private final double[] waver;
  private final double[] gain;
  private final double[] level;
  private final double[] flexion = new double[FINGERS];
  private final double[] excursion;
  private MuscleIntent intent = MuscleIntent.of(Gesture.rest);
  private double strength;

  MuscleDrive(int muscles, SplittableRandom habits, SplittableRandom random, double stepSeconds) {
    this.random = random;
    this.stepSeconds = stepSeconds;
    habit = new double[muscles];
    posture = new double[muscles];
    waver = new double[muscles];
    gain = new double[muscles];
    level = new double[muscles];
    excursion = new double[(muscles - MUSCLES) / 2];
    for (int muscle = 0; muscle < level.length; muscle++) {
      habit[muscle] = MUSCLE_SPREAD * habits.nextGaussian();
      posture[muscle] = POSTURE_SPREAD * random.nextGaussian();
    }
    begin();
  }

  /** Moves on by one step, beginning a new repetition if the intent has another name. */
  void step(MuscleIntent next) {
    if (!next.name().equals(intent.name())) {
      begin();
    }
    intent = next;
    double kept = Math.exp(-stepSeconds / WAVER_SECONDS);
    for (int muscle = 0; muscle < level.length; muscle++) {
      waver[muscle] = wander(waver[muscle], kept, WAVER_SPREAD);
      double goal = (TONE + strength * intent.part(muscle)) * gain[muscle];
      double wanted = Math.min(1, goal * Math.exp(waver[muscle]));
      level[muscle] += share(ACTIVATION_SECONDS) * (wanted - level[muscle]);
    }
    for (int finger = 0; finger < FINGERS; finger++) {
      double wanted = intent.flexes(finger) ? Math.min(1, level[finger] / FULL_FLEXION) : 0;
      flexion[finger] += share(MOVEMENT_SECONDS) * (wanted - flexion[finger]);
    }
    for (int axis = 0; axis < excursion.length; axis++) {
      double pull = (level[MUSCLES + 2 * axis] - level[MUSCLES + 2 * axis + 1]) / USUAL;
      excursion[axis] +=
          share(MOVEMENT_SECONDS) * (Math.max(-1, Math.min(1, pull)) - excursion[axis]);
    }
  }

  double drive(int muscle) {
    return level[muscle];
  }

  double flexion(int finger) {
    return flexion[finger];
  }

  /** How far an axis beyond the hand is from rest, from -1 to 1. */
  double excursion(int axis) {
    return excursion[axis];
  }

  private void begin() {
    strength = USUAL * Math.exp(REPETITION_SPREAD * random.nextGaussian());
    for (int muscle = 0; muscle < level.length; muscle++) {
      posture[muscle] = wander(posture[muscle], POSTURE_MEMORY, POSTURE_SPREAD);
      double variation = habit[muscle] + posture[muscle] + MUSCLE_SPREAD * random.nextGaussian();
      gain[muscle] = Math.exp(variation);
    }
  }

  /** One step of a random walk that keeps its spread about zero. */
  private double wander(double value, double kept, double spread) {
    return kept * value + spread * Math.sqrt(1 - kept * kept) * random.nextGaussian();
  }

  private double share(double timeConstantSeconds) {
    return -Math.expm1(-stepSeconds / timeConstantSeconds);
  }
}
