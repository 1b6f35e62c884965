package org.efferent.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;

/** Runs a processor over frames held in arrays. */
public final class Streams {
  static final int LARGEST_BLOCK = 200;

  private Streams() {}

  /**
   * A frame that came out.
   *
   * @param sample the index of the newest input frame behind it
   * @param values those in use
   */
  public record Frame(long sample, float[] values) {}

  /** Seeded Gaussian noise of unit variance. */
  public static float[][] noise(Signal signal, int frames, long seed) {
    Random random = new Random(seed);
    float[][] noise = new float[frames][signal.width()];
    for (float[] frame : noise) {
      for (int i = 0; i < frame.length; i++) {
        frame[i] = (float) random.nextGaussian();
      }
    }
    return noise;
  }

  /** The values that come out when the frames go in one at a time. */
  public static float[][] run(Processor processor, Signal input, float[]... frames) {
    return run(processor, input, frames, () -> 1).stream()
        .map(Frame::values)
        .toArray(float[][]::new);
  }

  /** What comes out when the frames go in as blocks of the given sizes, up to 200. */
  public static List<Frame> run(
      Processor processor, Signal input, float[][] frames, IntSupplier blockSizes) {
    List<Frame> results = new ArrayList<>();
    int rowWidth = processor.output().width() / processor.output().rows();
    Sink collect =
        out -> {
          for (int i = 0; i < out.size(); i++) {
            results.add(
                new Frame(out.sample(i), Arrays.copyOf(out.frame(i), out.rows(i) * rowWidth)));
          }
        };
    Block block = new Block(input, Math.min(LARGEST_BLOCK, Math.max(1, frames.length)));
    for (int next = 0; next < frames.length; ) {
      int end = Math.min(frames.length, next + blockSizes.getAsInt());
      for (block.clear(); next < end; next++) {
        System.arraycopy(frames[next], 0, block.add(next), 0, input.width());
      }
      processor.process(block, collect);
    }
    return results;
  }
}
