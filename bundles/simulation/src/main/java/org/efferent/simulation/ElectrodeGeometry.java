package org.efferent.simulation;

import static org.efferent.simulation.Gesture.FINGERS;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Lays units out in a cylinder of radius 1, and electrodes in rings around it. */
final class ElectrodeGeometry {
  private static final int UNITS_PER_MUSCLE = 20;
  private static final double FIRST_THRESHOLD = 0.01;
  private static final double LAST_THRESHOLD = 0.7;
  private static final double TERRITORY = 0.1;
  private static final int ELECTRODES_PER_RING = 16;
  private static final double DAILY_TURN_RADIANS = 0.12;
  private static final double CONTACT_SPREAD = 0.15;

  /** The two muscles of each axis beyond the hand lie opposite each other, at these angles. */
  private static final double FIRST_PAIR_RADIANS = 1.1;

  private static final double PAIR_STEP_RADIANS = 0.95;

  private ElectrodeGeometry() {}

  /** A wearer's units, the same on every day, as that day's electrodes see them. */
  static List<MotorUnit> units(int muscles, Tissue tissue, int channels, long seed, int day) {
    Electrode[] electrodes = electrodes(channels, RandomStreams.ELECTRODES.of(seed, day));
    SplittableRandom random = RandomStreams.ANATOMY.of(seed);
    List<MotorUnit> units = new ArrayList<>();
    for (int muscle = 0; muscle < muscles; muscle++) {
      double angle = angle(muscle) + 0.08 * random.nextGaussian();
      Point centre = Point.at(angle, random.nextDouble(0.55, 0.75), random.nextDouble(-0.2, 0.2));
      for (int rank = 0; rank < UNITS_PER_MUSCLE; rank++) {
        // The size principle: many small units start early, and a few large ones late.
        double order = rank / (UNITS_PER_MUSCLE - 1.0);
        double threshold = FIRST_THRESHOLD * Math.pow(LAST_THRESHOLD / FIRST_THRESHOLD, order);
        double peakUv = tissue.amplitudeUv * Math.pow(10, order - 0.5);
        double widthSeconds = tissue.widthMs / 1000 * random.nextDouble(0.75, 1.25);
        Point place = centre.scattered(random);
        float[] sharp = new float[channels];
        float[] blunt = new float[channels];
        for (int c = 0; c < channels; c++) {
          double distance = place.distanceTo(electrodes[c].place()) / tissue.reach;
          double nearness = 1 / (1 + distance * distance);
          double seenUv = peakUv * nearness * electrodes[c].contact();
          sharp[c] = (float) (seenUv * Math.sqrt(nearness));
          blunt[c] = (float) (seenUv * Math.sqrt(1 - nearness));
        }
        units.add(new MotorUnit(muscle, threshold, widthSeconds, sharp, blunt));
      }
    }
    return units;
  }

  /** Flexors lie side by side, extensors opposite them, and the wrist's muscles in between. */
  private static double angle(int muscle) {
    if (muscle >= MuscleDrive.MUSCLES) {
      int further = muscle - MuscleDrive.MUSCLES;
      int axis = further / 2;
      return FIRST_PAIR_RADIANS + axis * PAIR_STEP_RADIANS + further % 2 * Math.PI;
    }
    int group = muscle / FINGERS;
    int member = muscle % FINGERS;
    return group < 2 ? group * Math.PI + 0.45 * (member - 2) : (member + 0.5) * Math.PI;
  }

  /** How many rings there are. Channels that many apart are neighbours in one. */
  static int rings(int channels) {
    return (channels + ELECTRODES_PER_RING - 1) / ELECTRODES_PER_RING;
  }

  private static Electrode[] electrodes(int channels, SplittableRandom random) {
    int rings = rings(channels);
    double turn = DAILY_TURN_RADIANS * random.nextGaussian();
    Electrode[] electrodes = new Electrode[channels];
    for (int c = 0; c < channels; c++) {
      double along = (c % rings + 0.5) / rings - 0.5;
      electrodes[c] =
          new Electrode(
              Point.at(turn + 2 * Math.PI * c / channels, 1, along),
              Math.exp(CONTACT_SPREAD * random.nextGaussian()));
    }
    return electrodes;
  }

  private record Electrode(Point place, double contact) {}

  private record Point(double x, double y, double z) {
    static Point at(double angle, double radius, double along) {
      return new Point(radius * Math.cos(angle), radius * Math.sin(angle), along);
    }

    Point scattered(SplittableRandom random) {
      return new Point(
          random.nextGaussian(x, TERRITORY),
          random.nextGaussian(y, TERRITORY),
          random.nextGaussian(z, TERRITORY));
    }

    double distanceTo(Point other) {
      return Math.hypot(Math.hypot(x - other.x, y - other.y), z - other.z);
    }
  }
}
