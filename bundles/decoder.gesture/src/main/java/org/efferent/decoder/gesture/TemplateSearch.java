package org.efferent.decoder.gesture;

import java.util.Arrays;
import java.util.List;

/** Finds the template nearest to a gesture, skipping those that cannot be. */
final class TemplateSearch {
  private final float[][] templates;
  private final float[][] lows;
  private final float[][] highs;
  private final int width;
  private final TimeWarping warping;
  private double cost;

  TemplateSearch(List<float[]> templates, int width, int band) {
    this.templates = templates.toArray(float[][]::new);
    this.width = width;
    int longest = templates.stream().mapToInt(t -> t.length / width).max().orElse(0);
    warping = new TimeWarping(width, longest, band, 0);
    lows = new float[templates.size()][width];
    highs = new float[templates.size()][width];
    for (int t = 0; t < lows.length; t++) {
      Arrays.fill(lows[t], Float.POSITIVE_INFINITY);
      Arrays.fill(highs[t], Float.NEGATIVE_INFINITY);
      for (int v = 0; v < this.templates[t].length; v++) {
        lows[t][v % width] = Math.min(lows[t][v % width], this.templates[t][v]);
        highs[t][v % width] = Math.max(highs[t][v % width], this.templates[t][v]);
      }
    }
  }

  /** The index of the first of the nearest templates. */
  int nearest(float[] query, int rows) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int t = 0; t < templates.length; t++) {
      if (lowerBound(query, rows, t) < least) {
        double distance = warping.distance(query, rows, templates[t], least);
        if (distance < least) {
          least = distance;
          nearest = t;
        }
      }
    }
    cost = least / ((double) templates[nearest].length / width + rows);
    return nearest;
  }

  /** The last search's distance over the two lengths, so that long gestures fare like short. */
  double cost() {
    return cost;
  }

  /**
   * Every row of the query meets some row of the template, and those all lie in its box. The terms
   * are added in a path's order, so rounding cannot lift the bound above the distance.
   */
  private double lowerBound(float[] query, int rows, int t) {
    double bound = 0;
    for (int i = 0; i < rows; i++) {
      double squares = 0;
      for (int c = 0; c < width; c++) {
        double value = query[i * width + c];
        double outside = Math.max(0, Math.max(value - highs[t][c], lows[t][c] - value));
        squares += outside * outside;
      }
      bound += squares;
    }
    return bound;
  }
}
