package org.efferent.decoder.classic.adaptive;

import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * What has been heard in a sitting, as a fixed number of prototypes. A prototype's weight levels
 * off, so an hour of rest counts for little more than a few seconds of a gesture.
 */
final class SittingMemory {
  static final int NONE = -1;

  private static final int LEAST_SLOTS = 40;

  /** A stretch within this squared distance of a prototype merges with it. */
  private static final double RADIUS = 0.5;

  // Counts of stretches: at half weight, and the most, beyond which a prototype follows drift.
  private static final double HALF_COUNT = 4;
  private static final double FULL_COUNT = 40;

  /** What remains of every count when a prototype is evicted, so that stale ones go in the end. */
  private static final double FADE = 0.97;

  /** What remains of a prototype's count each time its class is heard somewhere else. */
  private static final double OUTDATED = 0.995;

  private static final double LEAST_COUNT = 0.3;

  final int slots;
  final double[][] points;

  /** How often one unbroken contraction passed from one prototype to another. */
  final double[][] links;

  private final AdaptiveModel model;
  private final double[] counts;
  private final double[] labels;
  private final double[] owners;

  private final double[] lastHeard;
  private double stretches;

  SittingMemory(AdaptiveModel model) {
    this.model = model;
    slots = Math.max(LEAST_SLOTS, 2 * model.classes);
    points = new double[slots][model.directions];
    links = new double[slots][slots];
    counts = new double[slots];
    labels = new double[slots];
    owners = new double[slots];

    lastHeard = new double[slots];
    reset();
  }

  /** Keeps only the labelled top-up, if the model has one. */
  void reset() {
    stretches = 0;
    for (int slot = 0; slot < slots; slot++) {
      forget(slot);
      if (slot < model.classes && model.labelledFrames[slot] > 0) {
        DenseVectors.copy(model.labelled[slot], points[slot]);
        counts[slot] = FULL_COUNT / 2;
        labels[slot] = slot;
      }
    }
  }

  void forget(int slot) {
    counts[slot] = 0;
    labels[slot] = NONE;
    owners[slot] = NONE;

    lastHeard[slot] = 0;
    Arrays.fill(points[slot], 0);
    for (int other = 0; other < slots; other++) {
      links[slot][other] = 0;
      links[other][slot] = 0;
    }
  }

  /**
   * Merges a steady stretch into a near prototype, or gives it the slot of the least heard.
   *
   * @param previous the slot of the stretch just before it, or {@link #NONE} after a break
   * @return its slot
   */
  int remember(double[] point, int previous) {
    stretches++;
    int slot = nearest(point);
    if (slot == NONE) {
      slot = vacate();
    }
    lastHeard[slot] = stretches;
    counts[slot] = Math.min(counts[slot] + 1, FULL_COUNT);
    for (int k = 0; k < point.length; k++) {
      points[slot][k] += (point[k] - points[slot][k]) / counts[slot];
    }
    if (previous != NONE) {
      links[slot][previous]++;
      links[previous][slot]++;
    }
    outdateOthers(slot);
    return slot;
  }

  /** Time alone forgets nothing, so a gesture that is seldom made is still known. */
  private void outdateOthers(int heard) {
    for (int slot = 0; owners[heard] != NONE && slot < slots; slot++) {
      if (slot != heard && owners[slot] == owners[heard] && labels[slot] == NONE) {
        counts[slot] *= OUTDATED;
        if (counts[slot] < LEAST_COUNT) {
          forget(slot);
        }
      }
    }
  }

  /** Notes the class that the latest fit takes each prototype for. */
  void assign(double[][] shares) {
    for (int slot = 0; slot < slots; slot++) {
      owners[slot] = counts[slot] > 0 ? DenseVectors.largest(shares[slot]) : NONE;
    }
  }

  private int nearest(double[] point) {
    int nearest = NONE;
    double least = RADIUS;
    for (int slot = 0; slot < slots; slot++) {
      double distance = counts[slot] > 0 ? distance(point, points[slot]) : RADIUS;
      if (distance < least) {
        least = distance;
        nearest = slot;
      }
    }
    return nearest;
  }

  /** The squared distance of two points, in the directions that tell classes apart. */
  double distance(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += model.metric[k] * (a[k] - b[k]) * (a[k] - b[k]);
    }
    return sum;
  }

  private int vacate() {
    int least = slots - 1;
    for (int slot = slots - 1; slot >= 0; slot--) {
      least = labels[slot] == NONE && counts[slot] <= counts[least] ? slot : least;
    }
    double fade = counts[least] > 0 ? FADE : 1;
    for (int slot = 0; slot < slots; slot++) {
      counts[slot] *= labels[slot] == NONE ? fade : 1;
    }
    forget(least);
    return least;
  }

  double count(int slot) {
    return counts[slot];
  }

  /** From 0 for an empty slot towards 1. */
  double weight(int slot) {
    return counts[slot] / (counts[slot] + HALF_COUNT);
  }

  /** The class that a top-up gave a prototype, or {@link #NONE}. */
  int label(int slot) {
    return (int) labels[slot];
  }

  /** When a prototype was last heard, counted in stretches. */
  double lastHeard(int slot) {
    return lastHeard[slot];
  }

  /** How many values {@link #save} writes. */
  int size() {
    return 1 + slots * (4 + slots + model.directions);
  }

  void save(DoubleBuffer out) {
    out.put(stretches).put(counts).put(labels).put(owners).put(lastHeard);
    for (int slot = 0; slot < slots; slot++) {
      out.put(points[slot]).put(links[slot]);
    }
  }

  void load(DoubleBuffer in) {
    stretches = in.get();
    in.get(counts).get(labels).get(owners).get(lastHeard);
    for (int slot = 0; slot < slots; slot++) {
      in.get(points[slot]).get(links[slot]);
    }
  }
}
