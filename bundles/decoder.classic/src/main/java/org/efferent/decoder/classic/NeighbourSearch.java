package org.efferent.decoder.classic;

import java.util.Arrays;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;

/** Finds the stored examples nearest to a frame, and averages their truth. */
final class NeighbourSearch extends FeatureDecoding {

  /** How many features are summed between checks that an example is still in the running. */
  private static final int STRIDE = 32;

  private final float[] means;
  private final float[] gains;
  private final float[] examples;
  private final float[] truths;
  private final int count;
  private final double[] query;
  private final int[] nearest;
  private final double[] distances;

  NeighbourSearch(Signal input, Parameters fitted, int neighbours) {
    super(input, fitted.truth());
    Tensor stored = fitted.tensor("examples", Parameters.ANY, input.width());
    count = stored.shape().get(0);
    if (count < neighbours) {
      throw new RefusedException(
          "neighbours %d is more than the model's %d examples; lower it", neighbours, count);
    }
    examples = stored.values();
    truths = fitted.tensor("truths", count, fitted.truth().width()).values();
    means = fitted.tensor("mean", input.width()).values();
    gains = fitted.tensor("gain", input.width()).values();
    query = new double[input.width()];
    nearest = new int[neighbours];
    distances = new double[neighbours];
  }

  @Override
  void decide(float[] features, float[] out) {
    for (int i = 0; i < query.length; i++) {
      query[i] = ((double) features[i] - means[i]) * gains[i];
    }
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    for (int example = 0; example < count; example++) {
      consider(example);
    }
    for (int k = 0; k < out.length; k++) {
      double sum = 0;
      for (int example : nearest) {
        sum += truths[example * out.length + k];
      }
      out[k] = (float) (sum / nearest.length);
    }
  }

  /** Puts an example in its place among the nearest, if it has one. */
  private void consider(int example) {
    int place = nearest.length - 1;
    double distance = distance(example * query.length, distances[place]);
    if (distance >= distances[place]) {
      return;
    }
    for (; place > 0 && distances[place - 1] > distance; place--) {
      distances[place] = distances[place - 1];
      nearest[place] = nearest[place - 1];
    }
    distances[place] = distance;
    nearest[place] = example;
  }

  /** The squared distance, or any value from {@code limit} up once it is known to be that far. */
  private double distance(int start, double limit) {
    double sum = 0;
    for (int from = 0; from < query.length && sum < limit; from += STRIDE) {
      int to = Math.min(query.length, from + STRIDE);
      for (int i = from; i < to; i++) {
        double gap = query[i] - examples[start + i];
        sum += gap * gap;
      }
    }
    return sum;
  }
}
