package org.efferent.lab.offline;

import java.util.Arrays;
import org.efferent.api.Signal;
import org.efferent.api.training.Take;

/**
 * A recording at some point of the pipeline, with its truth.
 *
 * @param name the recording's
 * @param signal describes the frames
 * @param frames the stream at that point
 * @param starts the samples at which the truth changes, in order
 * @param truths the truth from each of those on
 */
public record LabelledTake(
    String name, Signal signal, ReplayableFrames frames, long[] starts, float[][] truths)
    implements Take {

  /** The same recording further down the pipeline. */
  public LabelledTake as(Signal later, ReplayableFrames laterFrames) {
    return new LabelledTake(name, later, laterFrames, starts, truths);
  }

  /** The truth at a sample. */
  public float[] truthAt(long sample) {
    int found = Arrays.binarySearch(starts, sample);
    return truths[found >= 0 ? found : -found - 2];
  }

  @Override
  public void forEach(Visitor visitor) {
    int rowWidth = signal.width() / signal.rows();
    frames.play(
        block -> {
          for (int i = 0; i < block.size(); i++) {
            visitor.visit(block.frame(i), block.rows(i) * rowWidth, truthAt(block.sample(i)));
          }
        });
  }
}
