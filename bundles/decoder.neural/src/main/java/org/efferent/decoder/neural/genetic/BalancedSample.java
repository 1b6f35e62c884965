package org.efferent.decoder.neural.genetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.efferent.api.Decisions;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Take;
import org.efferent.api.training.Training;
import org.efferent.decoder.neural.recipe.FeatureScaling;

/**
 * Standardised training frames, equally many of each class, made up with noisy copies.
 *
 * @param features a row for each feature, with a value for each frame
 * @param targets a row for each class, likewise
 * @param offsets what is taken from each feature
 * @param gains what each is then multiplied by
 */
@SuppressWarnings("ArrayRecordComponent") // Samples are neither compared nor changed.
record BalancedSample(float[][] features, float[][] targets, float[] offsets, float[] gains) {

  /** In standard deviations; it keeps an absurd value from overflowing a sum. */
  private static final double FARTHEST = 1000;

  static BalancedSample draw(Training training, Evolved.Config settings, Random random) {
    int classes = training.truth().width();
    int width = training.input().width();
    int share = Math.max(1, settings.sample() / classes);
    List<List<float[]>> kept = reservoirs(training, share, random);
    List<float[]> all = kept.stream().flatMap(List::stream).toList();
    long present = kept.stream().filter(frames -> !frames.isEmpty()).count();
    if (present < 2) {
      throw new RefusedException(
          "fewer than two classes have a labelled frame; hold each for longer than the window");
    }
    int largest = kept.stream().mapToInt(List::size).max().orElseThrow();
    int each = Math.min(share, largest * settings.copies());
    int size = (int) present * each;
    BalancedSample sample =
        new BalancedSample(
            new float[width][size], new float[classes][size], new float[width], new float[width]);
    sample.standardise(all);
    Arrays.stream(sample.targets).forEach(row -> Arrays.fill(row, Perceptron.OFF));
    int at = 0;
    for (int k = 0; k < classes; k++) {
      List<float[]> frames = kept.get(k);
      for (int n = 0; n < each && !frames.isEmpty(); n++) {
        double noise = n < frames.size() || settings.copies() == 1 ? 0 : settings.noise();
        sample.put(at, frames.get(n % frames.size()), noise, random);
        sample.targets[k][at++] = Perceptron.ON;
      }
    }
    return sample;
  }

  static float scaled(float value, float offset, float gain) {
    return (float) Math.max(-FARTHEST, Math.min(FARTHEST, ((double) value - offset) * gain));
  }

  int size() {
    return targets[0].length;
  }

  /** Up to so many frames of each class, each as likely to be kept as any other of its class. */
  private static List<List<float[]>> reservoirs(Training training, int share, Random random) {
    long[] seen = new long[training.truth().width()];
    List<List<float[]>> kept =
        IntStream.range(0, seen.length).<List<float[]>>mapToObj(k -> new ArrayList<>()).toList();
    for (Take take : training.takes()) {
      take.forEach(
          (frame, length, truth) -> {
            int k = Decisions.chosen(truth);
            if (k == Decisions.NONE || length == 0 || !FeatureScaling.isFinite(frame)) {
              return;
            }
            long place = random.nextLong(++seen[k]);
            if (seen[k] <= share) {
              kept.get(k).add(frame.clone());
            } else if (place < share) {
              kept.get(k).set((int) place, frame.clone());
            }
          });
    }
    return kept;
  }

  private void standardise(List<float[]> frames) {
    for (int i = 0; i < offsets.length; i++) {
      int feature = i;
      double mean = frames.stream().mapToDouble(f -> f[feature]).average().orElseThrow();
      double variance =
          frames.stream().mapToDouble(f -> Math.pow(f[feature] - mean, 2)).average().orElseThrow();
      offsets[i] = (float) mean;
      gains[i] = variance == 0 ? 0 : (float) Math.min(Float.MAX_VALUE, 1 / Math.sqrt(variance));
    }
  }

  private void put(int at, float[] frame, double noise, Random random) {
    for (int i = 0; i < frame.length; i++) {
      features[i][at] =
          scaled(frame[i], offsets[i], gains[i]) + (float) (noise * random.nextGaussian());
    }
  }
}
