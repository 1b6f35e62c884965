package org.efferent.lab.offline;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.efferent.api.Block;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.engine.assembly.Chain;

/** A stream that can be played any number of times. */
@FunctionalInterface
public interface ReplayableFrames {

  /** What a frame costs in memory beyond its values. */
  int FRAME_OVERHEAD_BYTES = 36;

  void play(Sink out);

  /** These frames as they come out of fresh stages. */
  default ReplayableFrames through(Supplier<Chain> stages) {
    return out -> {
      try (Chain chain = stages.get()) {
        play(block -> chain.process(block, out));
        chain.finish(out);
      }
    };
  }

  /**
   * Runs {@code firstPlay} and keeps its frames in memory, so that they need not be made again. If
   * the budget runs out, the result is this stream itself.
   */
  default ReplayableFrames kept(Signal signal, AtomicLong budgetBytes, Consumer<Sink> firstPlay) {
    List<Block> blocks = new ArrayList<>();
    long frameBytes = 4L * signal.width() + FRAME_OVERHEAD_BYTES;
    long[] taken = {0};
    boolean[] fits = {true};
    firstPlay.accept(
        block -> {
          if (fits[0]) {
            taken[0] += block.size() * frameBytes;
            fits[0] = budgetBytes.addAndGet(-block.size() * frameBytes) >= 0;
            if (fits[0]) {
              blocks.add(copy(block, signal));
            } else {
              blocks.clear();
              budgetBytes.addAndGet(taken[0]);
            }
          }
        });
    return fits[0] ? out -> blocks.forEach(out::accept) : this;
  }

  private static Block copy(Block block, Signal signal) {
    Block copy = new Block(signal, block.size());
    for (int i = 0; i < block.size(); i++) {
      float[] frame = block.frame(i);
      System.arraycopy(frame, 0, copy.add(block.sample(i), block.rows(i)), 0, frame.length);
    }
    return copy;
  }
}
