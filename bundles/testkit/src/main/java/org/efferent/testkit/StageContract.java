package org.efferent.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.testkit.Streams.Frame;

/** The promises of {@link Processor}, as checks that throw {@link AssertionError}. */
public final class StageContract {
  private static final int SEEDS = 8;
  private static final int WARM_UP_ROUNDS = 200;

  private final Supplier<? extends Processor> fresh;
  private final Signal input;
  private final float[][] frames;

  private StageContract(Supplier<? extends Processor> fresh, Signal input, float[][] frames) {
    this.fresh = fresh;
    this.input = input;
    this.frames = frames;
  }

  /** Checks a stage on seeded noise. */
  public static void check(Supplier<? extends Processor> fresh, Signal input) {
    check(fresh, input, noise(input));
  }

  /**
   * Checks that a stage gives finite values, the same for any cutting into blocks, never depending
   * on later frames, and without allocating.
   *
   * @param fresh makes a processor with fresh state
   * @param frames enough input for at least two outputs
   */
  public static void check(Supplier<? extends Processor> fresh, Signal input, float[][] frames) {
    StageContract contract = new StageContract(fresh, input, frames);
    contract.checkResults();
    contract.checkAllocation();
  }

  /** Checks all but allocation, for a stage whose native library cannot run without. */
  public static void checkResults(Supplier<? extends Processor> fresh, Signal input) {
    new StageContract(fresh, input, noise(input)).checkResults();
  }

  private static float[][] noise(Signal input) {
    return Streams.noise(input, input.shape().isEmpty() ? 1500 : 60, 1);
  }

  private void checkResults() {
    List<Frame> expected = run(frames, () -> 1);
    if (expected.size() < 2) {
      throw new AssertionError("the stage gave " + expected.size() + " frames; give it more input");
    }
    expected.forEach(StageContract::checkFinite);
    for (int seed = 0; seed < SEEDS; seed++) {
      checkBlockSize(expected, seed);
    }
    checkCausality(expected);
  }

  private static void checkFinite(Frame frame) {
    for (float value : frame.values()) {
      if (!Float.isFinite(value)) {
        throw new AssertionError("the stage gave " + value + " at sample " + frame.sample());
      }
    }
  }

  private void checkBlockSize(List<Frame> expected, int seed) {
    Random random = new Random(seed);
    int largest = seed % 2 == 0 ? 7 : Streams.LARGEST_BLOCK;
    List<Frame> actual = run(frames, () -> 1 + random.nextInt(largest));
    checkSame(expected, actual, "depends on the block size (seed " + seed + ")");
  }

  private void checkCausality(List<Frame> expected) {
    long last = expected.get(expected.size() / 2 - 1).sample();
    List<Frame> actual = run(Arrays.copyOf(frames, (int) last + 1), () -> Streams.LARGEST_BLOCK);
    checkSame(
        expected.stream().filter(frame -> frame.sample() <= last).toList(),
        actual,
        "depends on samples later than the one that it is stamped with");
  }

  private void checkAllocation() {
    Block block = new Block(input, 1);
    Sink nowhere = out -> {};
    long[] sample = {0};
    try (Processor processor = fresh.get()) {
      long bytes =
          Allocation.inSteadyState(
              WARM_UP_ROUNDS,
              () -> {
                for (float[] frame : frames) {
                  block.clear();
                  System.arraycopy(frame, 0, block.add(sample[0]++), 0, frame.length);
                  processor.process(block, nowhere);
                }
              });
      if (bytes > 0) {
        throw new AssertionError("the stage allocates " + bytes + " bytes in steady state");
      }
    }
  }

  private List<Frame> run(float[][] some, IntSupplier blockSizes) {
    try (Processor processor = fresh.get()) {
      return Streams.run(processor, input, some, blockSizes);
    }
  }

  private static void checkSame(List<Frame> expected, List<Frame> actual, String fault) {
    boolean same = expected.size() == actual.size();
    for (int i = 0; same && i < expected.size(); i++) {
      same =
          expected.get(i).sample() == actual.get(i).sample()
              && Arrays.equals(expected.get(i).values(), actual.get(i).values());
    }
    if (!same) {
      throw new AssertionError("the stage's output " + fault);
    }
  }
}
