package org.efferent.lab.ranking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Take;

/**
 * The centre and the scatter of each class, in features scaled to unit variance so that their units
 * do not count. With 0/1 targets, each pattern of them is a class.
 */
final class ClassClusters {
  private static final int MAX_CLASSES = 1024;

  private final int width;
  private final int channels;
  private final Map<List<Boolean>, Cluster> classes = new LinkedHashMap<>();

  /** One over each feature's variance, or zero if it is constant. */
  private final double[] weights;

  private long frames;

  /** Reads the takes twice, and keeps no frame. */
  ClassClusters(Signal signal, List<Take> takes) {
    width = signal.width();
    channels = signal.channels().size();
    weights = new double[width];
    double[] means = new double[width];
    double[] squares = new double[width];
    forEach(takes, (cluster, frame) -> count(cluster, frame, means, squares));
    if (classes.size() < 2) {
      throw new RefusedException(
          "fewer than two classes have a labelled frame; hold each for longer than the window");
    }
    Arrays.setAll(weights, i -> squares[i] > 0 ? frames / squares[i] : 0);
    forEach(takes, this::scatter);
  }

  /** The Davies-Bouldin index of all channels together. */
  double index() {
    return index(channels);
  }

  /** The index of one channel; infinite if two classes have the same centre there. */
  double index(int channel) {
    double sum = 0;
    for (Cluster one : classes.values()) {
      double worst = 0;
      for (Cluster other : classes.values()) {
        if (one != other) {
          double apart = distance(one.centre, other.centre, channel);
          double scatter = one.scatters[channel] + other.scatters[channel];
          worst = Math.max(worst, apart > 0 ? scatter / apart : Double.POSITIVE_INFINITY);
        }
      }
      sum += worst;
    }
    return sum / classes.size();
  }

  private void count(Cluster cluster, double[] frame, double[] means, double[] squares) {
    frames++;
    cluster.size++;
    for (int i = 0; i < width; i++) {
      cluster.centre[i] += (frame[i] - cluster.centre[i]) / cluster.size;
      double away = frame[i] - means[i];
      means[i] += away / frames;
      squares[i] += away * (frame[i] - means[i]);
    }
  }

  private void scatter(Cluster cluster, double[] frame) {
    for (int channel = 0; channel <= channels; channel++) {
      cluster.scatters[channel] += distance(frame, cluster.centre, channel) / cluster.size;
    }
  }

  /** In one channel's features, or in all for the channel after the last. */
  private double distance(double[] a, double[] b, int channel) {
    double sum = 0;
    for (int i = channel % channels; i < width; i += channel == channels ? 1 : channels) {
      sum += weights[i] * (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }

  private void forEach(List<Take> takes, BiConsumer<Cluster, double[]> visitor) {
    double[] values = new double[width];
    for (Take take : takes) {
      take.forEach(
          (frame, length, truth) -> {
            if (length == width && new Example(frame, truth).isKnown()) {
              Arrays.setAll(values, i -> frame[i]);
              visitor.accept(clusterOf(truth), values);
            }
          });
    }
  }

  private Cluster clusterOf(float[] truth) {
    List<Boolean> pattern = new ArrayList<>();
    for (float value : truth) {
      pattern.add(value > 0);
    }
    if (classes.size() == MAX_CLASSES && !classes.containsKey(pattern)) {
      throw new RefusedException(
          "the targets form more than %d patterns; rank on fewer targets", MAX_CLASSES);
    }
    return classes.computeIfAbsent(pattern, key -> new Cluster(width, channels));
  }

  private static final class Cluster {
    final double[] centre;

    /** The mean distance from the centre, in each channel and then in all. */
    final double[] scatters;

    long size;

    Cluster(int width, int channels) {
      centre = new double[width];
      scatters = new double[channels + 1];
    }
  }
}
