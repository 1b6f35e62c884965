package org.efferent.decoder.classic.adaptive;

import java.util.ArrayList;
import java.util.List;

/** An even sample of how far frames lie from their class's mean in their own sitting. */
final class ClassResiduals {
  private static final int MOST_A_CLASS = 1500;
  private static final int MOST_VALUES = 4_000_000;

  /** For each class, its residuals in the order of time. */
  final List<List<double[]>> byClass = new ArrayList<>();

  /** For each class, how many frames lie between one kept residual and the next. */
  final int[] strides;

  /** For each class, the sitting of each residual. */
  final List<List<Integer>> sittingsByClass = new ArrayList<>();

  final long[] counts;

  ClassResiduals(List<LabelledSitting> sittings, int width) {
    int classes = sittings.get(0).counts.length;
    int room = Math.max(2, Math.min(MOST_A_CLASS, MOST_VALUES / width / classes));
    strides = new int[classes];
    counts = new long[classes];
    for (int c = 0; c < classes; c++) {
      for (LabelledSitting sitting : sittings) {
        counts[c] += sitting.counts[c];
      }
      strides[c] = (int) (counts[c] / room + 1);
      byClass.add(new ArrayList<>());
      sittingsByClass.add(new ArrayList<>());
    }
    long[] seen = new long[classes];
    for (int s = 0; s < sittings.size(); s++) {
      LabelledSitting sitting = sittings.get(s);
      int index = s;
      sitting.forEach(
          (frame, state) -> {
            if (seen[state]++ % strides[state] == 0) {
              double[] residual = DenseVectors.widened(frame);
              DenseVectors.addScaled(residual, -1, sitting.means[state]);
              byClass.get(state).add(residual);
              sittingsByClass.get(state).add(index);
            }
          });
    }
  }
}
