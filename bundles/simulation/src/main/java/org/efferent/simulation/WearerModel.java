package org.efferent.simulation;

import java.util.List;
import java.util.SplittableRandom;

/**
 * A person with electrodes on, who makes whichever gesture is intended. The same settings, sitting
 * and intents give the same samples. Any thread may set the intent; one thread takes samples.
 */
final class WearerModel {
  /** The sitting of live use. Rehearsals count from 1. */
  static final int LIVE = 0;

  private static final double STEP_SECONDS = 0.005;

  /** The refractory period, as a share of the mean time between spikes. */
  private static final double SHORTEST_INTERVAL = 0.2;

  private final Tissue tissue;
  private final double rateHz;
  private final int electrodes;
  private final int samplesPerStep;
  private final MotorUnit[] units;
  private final MuscleDrive effort;
  private final ActionPotentials potentials;
  private final ElectrodeNoise electrodeNoise;
  private final SplittableRandom firing;

  /** For each unit, the time to its next spike, in mean intervals. */
  private final double[] waits;

  private int samplesLeftInStep;
  private volatile MuscleIntent intent = MuscleIntent.of(Gesture.rest);

  WearerModel(SimulatedSource.Config settings, int sitting) {
    long seed = settings.seed();
    int day = settings.day();
    tissue = settings.tissue();
    rateHz = settings.rate_hz();
    electrodes = settings.channels();
    samplesPerStep = (int) Math.max(1, Math.round(STEP_SECONDS * rateHz));
    int muscles = new LimbIntents(settings).muscles();
    List<MotorUnit> anatomy =
        ElectrodeGeometry.units(muscles, tissue, settings.channels(), seed, day);
    units = anatomy.toArray(MotorUnit[]::new);
    effort =
        new MuscleDrive(
            muscles,
            RandomStreams.HABITS.of(seed),
            RandomStreams.EFFORT.of(seed, day, sitting),
            samplesPerStep / rateHz);
    potentials = new ActionPotentials(anatomy, settings.channels(), rateHz, samplesPerStep);
    electrodeNoise =
        new ElectrodeNoise(settings, RandomStreams.INTERFERENCE.of(seed, day, sitting));
    firing = RandomStreams.FIRING.of(seed, day, sitting);
    waits = firing.doubles(units.length).toArray();
  }

  void intend(Gesture gesture) {
    intend(MuscleIntent.of(gesture));
  }

  void intend(MuscleIntent next) {
    intent = next;
  }

  int electrodes() {
    return electrodes;
  }

  MuscleIntent intent() {
    return intent;
  }

  /** Where a finger is, from 0 (straight) to 1 (closed). Any thread may ask. */
  float flexion(int finger) {
    synchronized (effort) {
      return (float) effort.flexion(finger);
    }
  }

  /** How far an axis beyond the hand is from rest, from -1 to 1. */
  double excursion(int axis) {
    synchronized (effort) {
      return effort.excursion(axis);
    }
  }

  /** Writes the next sample, in microvolts. */
  void next(float[] sample) {
    if (samplesLeftInStep == 0) {
      samplesLeftInStep = samplesPerStep;
      synchronized (effort) {
        effort.step(intent);
      }
      fireUnits();
    }
    samplesLeftInStep--;
    potentials.take(sample);
    electrodeNoise.addTo(sample);
  }

  private void fireUnits() {
    for (int u = 0; u < units.length; u++) {
      double spikesPerSample = units[u].rateHz(effort.drive(units[u].muscle()), tissue) / rateHz;
      double intervals = spikesPerSample * samplesPerStep;
      while (waits[u] < intervals) {
        potentials.fire(units[u], waits[u] / spikesPerSample);
        waits[u] += Math.max(SHORTEST_INTERVAL, firing.nextGaussian(1, tissue.irregularity));
      }
      waits[u] -= intervals;
    }
  }
}
