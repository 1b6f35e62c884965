package org.efferent.decoder.neural.recipe;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Consecutive frames: a recording, or part of one.
 *
 * @param name for messages
 * @param frames the inputs
 * @param truth a row for each frame, with NaN where unknown
 */
public record FrameSequence(String name, float[][] frames, float[][] truth) {
  /** The number of frames. */
  public int length() {
    return frames.length;
  }

  /** Whether any of a frame's truth is known. */
  public boolean isLabelled(int frame) {
    for (float value : truth[frame]) {
      if (!Float.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  /** The indices of the frames that have any truth. */
  public IntStream labelled() {
    return IntStream.range(0, length()).filter(this::isLabelled);
  }

  /** The same frames with the given columns of the truth; a negative one is unknown. */
  public FrameSequence columns(int[] columns) {
    float[][] picked = new float[length()][columns.length];
    for (int t = 0; t < picked.length; t++) {
      for (int k = 0; k < columns.length; k++) {
        picked[t][k] = columns[k] < 0 ? Float.NaN : truth[t][columns[k]];
      }
    }
    return new FrameSequence(name, frames, picked);
  }

  /** One of several equal parts, counted from zero. */
  FrameSequence part(int index, int parts) {
    int from = (int) ((long) length() * index / parts);
    int to = (int) ((long) length() * (index + 1) / parts);
    return new FrameSequence(
        "part %d of %d of %s".formatted(index + 1, parts, name),
        Arrays.copyOfRange(frames, from, to),
        Arrays.copyOfRange(truth, from, to));
  }
}
