package org.efferent.decoder.classic.hybrid;

import java.util.ArrayList;
import java.util.List;
import org.efferent.api.Decisions;
import org.efferent.api.training.Example;
import org.efferent.api.training.Take;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.scaling.Standardiser;

/**
 * How each class lies in each recording, away from where it lies in all. Electrodes that shift and
 * gains that change between recordings will do so again, in much the same directions.
 */
final class RecordingDrifts {
  private RecordingDrifts() {}

  /** A drift for each class of each recording, in standardised features. */
  static List<float[]> of(Training training, Standardiser standardiser, ClassStatistics spread) {
    List<float[]> drifts = new ArrayList<>();
    float[] standard = new float[standardiser.width()];
    for (Take take : training.takes()) {
      float[][] sums = new float[training.truth().width()][standard.length];
      int[] counts = new int[sums.length];
      take.forEach(
          (frame, length, truth) -> {
            if (new Example(frame, truth).isKnown() && length == frame.length) {
              int label = Decisions.chosen(truth);
              standardiser.standardise(frame, standard);
              AffineLayer.addScaled(sums[label], 1, standard);
              counts[label]++;
            }
          });
      for (int k = 0; k < sums.length; k++) {
        if (counts[k] > 0) {
          for (int i = 0; i < standard.length; i++) {
            sums[k][i] = (float) (sums[k][i] / counts[k] - spread.centre(k)[i]);
          }
          drifts.add(sums[k]);
        }
      }
    }
    return drifts;
  }
}
