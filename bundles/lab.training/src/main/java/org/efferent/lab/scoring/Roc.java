package org.efferent.lab.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.efferent.lab.Evaluation;

/**
 * A receiver operating characteristic.
 *
 * @param area under the whole curve; NaN unless there are positives and negatives
 * @param points the curve, less those points that lie too close to draw
 */
public record Roc(double area, List<Evaluation.Point> points) {
  private static final double LEAST_STEP = 0.005;

  /** The curve of the scores that positives and negatives were given. It sorts both arrays. */
  public static Roc of(double[] positives, double[] negatives) {
    if (positives.length == 0 || negatives.length == 0) {
      return new Roc(Double.NaN, List.of());
    }
    Arrays.sort(positives);
    Arrays.sort(negatives);
    List<Evaluation.Point> points = new ArrayList<>(List.of(new Evaluation.Point(0, 0)));
    int p = positives.length;
    int n = negatives.length;
    double area = 0;
    double x = 0;
    double y = 0;
    double drawn = 0;
    while (p + n > 0) {
      double threshold = Math.max(highest(positives, p), highest(negatives, n));
      p = below(positives, p, threshold);
      n = below(negatives, n, threshold);
      double nextX = 1 - (double) n / negatives.length;
      double nextY = 1 - (double) p / positives.length;
      area += (nextX - x) * (nextY + y) / 2;
      // A long step is drawn from its very start, so that corners stay sharp.
      if (nextX + nextY - x - y >= LEAST_STEP && drawn < x + y) {
        points.add(new Evaluation.Point(x, y));
      }
      x = nextX;
      y = nextY;
      if (x + y - drawn >= LEAST_STEP || p + n == 0) {
        points.add(new Evaluation.Point(x, y));
        drawn = x + y;
      }
    }
    return new Roc(area, points);
  }

  private static double highest(double[] sorted, int count) {
    return count == 0 ? Double.NEGATIVE_INFINITY : sorted[count - 1];
  }

  private static int below(double[] sorted, int count, double threshold) {
    int left = count;
    while (left > 0 && sorted[left - 1] >= threshold) {
      left--;
    }
    return left;
  }
}
