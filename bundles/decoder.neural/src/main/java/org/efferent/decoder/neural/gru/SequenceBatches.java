package org.efferent.decoder.neural.gru;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.efferent.api.Kind;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.neural.inference.GruShape;
import org.efferent.decoder.neural.learning.Batch;
import org.efferent.decoder.neural.recipe.FrameSequence;

/**
 * Makes batches, each of whose lanes walks through the recordings as if they were joined in a ring.
 * A lane now and then jumps elsewhere: without that, files of one gesture each would teach the
 * network never to change its mind.
 *
 * <p>A trajectory is continuous, so its lanes jump only where a recording ends, to the start of any
 * other. In their own order, recordings would give away which movement comes next.
 */
final class SequenceBatches implements Supplier<Batch> {
  private static final int CONTEXT = GruShape.KERNEL - 1;
  private static final double RESTART_CHANCE = 0.15;
  private static final int WINDOWS_BETWEEN_JUMPS = 6;
  private static final int WINDOWS_TO_REWIND = 4;

  private final Gru.Config settings;
  private final boolean streaming;
  private final boolean continuous;
  private final int steps;
  private final int width;
  private final int outputs;
  private final SplittableRandom random;
  private final float[][] frames;
  private final float[][] truth;
  private final int[] labelled;
  private final int[] starts;
  private final int[] positions;
  private final float[][] offsets;
  private float[] before = {};

  SequenceBatches(
      Gru.Config settings,
      Kind kind,
      List<FrameSequence> stretches,
      int steps,
      SplittableRandom random) {
    this.settings = settings;
    this.steps = steps;
    this.random = random;
    streaming = settings.mode() == Gru.Mode.streaming;
    frames = stretches.stream().flatMap(s -> Arrays.stream(s.frames())).toArray(float[][]::new);
    truth = stretches.stream().flatMap(s -> Arrays.stream(s.truth())).toArray(float[][]::new);
    labelled = new FrameSequence("", frames, truth).labelled().toArray();
    continuous = kind == Kind.TRAJECTORY;
    starts = new int[stretches.size()];
    for (int s = 1; s < starts.length; s++) {
      starts[s] = starts[s - 1] + stretches.get(s - 1).length();
    }
    width = frames[0].length;
    outputs = truth[0].length;
    positions = new int[settings.batch()];
    offsets = new float[settings.batch()][width];
  }

  @Override
  public Batch get() {
    int lanes = positions.length;
    int laneValues = (CONTEXT + steps) * width;
    float[] input = new float[lanes * laneValues];
    float[] carry = new float[lanes];
    float[] wanted = new float[lanes * steps * outputs];
    float[] importance = new float[wanted.length];
    for (int lane = 0; lane < lanes; lane++) {
      int start = lane * laneValues;
      if (streaming && before.length > 0 && random.nextDouble() >= RESTART_CHANCE) {
        carry[lane] = 1;
        System.arraycopy(before, start + steps * width, input, start, CONTEXT * width);
      } else {
        restart(lane);
      }
      for (int t = 0; t < steps; t++) {
        int frame = next(lane);
        addNoise(frames[frame], offsets[lane], input, start + (CONTEXT + t) * width);
        for (int k = 0; k < outputs; k++) {
          if (!Float.isNaN(truth[frame][k])) {
            int at = (lane * steps + t) * outputs + k;
            wanted[at] = truth[frame][k];
            // Every step of a window teaches, and most those that are most like its last.
            importance[at] = streaming ? 1 : t + 1;
          }
        }
      }
    }
    double total = IntStream.range(0, importance.length).mapToDouble(i -> importance[i]).sum();
    for (int i = 0; i < importance.length; i++) {
      importance[i] /= (float) Math.max(1, total);
    }
    before = input;
    List<Integer> shape = List.of(lanes, steps, outputs);
    return new Batch(
        Map.of(
            "frames", new Tensor(List.of(lanes, CONTEXT + steps, width), input),
            "carry", new Tensor(List.of(lanes, 1), carry)),
        new Tensor(shape, wanted),
        new Tensor(shape, importance));
  }

  private void restart(int lane) {
    jump(lane);
    if (continuous && streaming) {
      rewind(lane);
    }
    for (int f = 0; f < width; f++) {
      offsets[lane][f] = (float) (settings.drift() * random.nextGaussian());
    }
  }

  /** Goes to somewhere within a window before a labelled frame. */
  private void jump(int lane) {
    int goal = labelled[random.nextInt(labelled.length)];
    positions[lane] = Math.floorMod(goal - random.nextInt(steps), frames.length);
  }

  /** Goes back to the recording's start if that is near, since a fresh state begins there. */
  private void rewind(int lane) {
    int found = Arrays.binarySearch(starts, positions[lane]);
    int start = starts[found >= 0 ? found : -found - 2];
    if (positions[lane] - start < WINDOWS_TO_REWIND * steps) {
      positions[lane] = start;
    }
  }

  private int next(int lane) {
    if (!continuous && random.nextInt(WINDOWS_BETWEEN_JUMPS * steps) == 0) {
      jump(lane);
    }
    int frame = positions[lane];
    positions[lane] = (frame + 1) % frames.length;
    if (continuous && Arrays.binarySearch(starts, positions[lane]) >= 0) {
      positions[lane] = starts[random.nextInt(starts.length)];
    }
    return frame;
  }

  private void addNoise(float[] frame, float[] offset, float[] into, int at) {
    double noise = settings.noise();
    for (int f = 0; f < width; f++) {
      into[at + f] = frame[f] + offset[f] + (float) (noise * random.nextGaussian());
    }
  }
}
