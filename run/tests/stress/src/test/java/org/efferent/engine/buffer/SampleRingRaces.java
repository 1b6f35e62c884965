package org.efferent.engine.buffer;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.efferent.api.Block;
import org.efferent.api.Signal;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** The source thread against the ring's readers. Sample n has the value n on each channel. */
public final class SampleRingRaces {
  /** At this rate a ring has its least size, 1024 samples. */
  private static final Signal SIGNAL = Signal.samples(100, 2);

  private static final int BLOCK = SourceBuffers.BLOCK_FRAMES;

  private SampleRingRaces() {}

  /** The control thread sees a block whole or not at all. */
  @JCStressTest
  @Outcome(id = "0, 0", expect = ACCEPTABLE, desc = "The block has not come")
  @Outcome(id = "8, 0", expect = ACCEPTABLE, desc = "The whole block")
  @Outcome(expect = FORBIDDEN, desc = "Part of a block, or wrong samples")
  @State
  public static class Publishing {
    private static final Block WRITTEN = block(1, 8);
    private final SampleRing ring = new SampleRing(SIGNAL);
    private final Block read = new Block(SIGNAL, 8);

    @Actor
    public void source() {
      ring.write(WRITTEN, 0, 1);
    }

    @Actor
    public void control(II_Result result) {
      ring.read(0, ring.written(), read);
      result.r1 = read.size();
      result.r2 = wrong(read, 1);
    }
  }

  /** An observer that the writer overtakes loses samples, and is never given the wrong ones. */
  @JCStressTest
  @Outcome(id = "0, 0", expect = ACCEPTABLE, desc = "Overtaken, and told so")
  @Outcome(id = "1, 0", expect = ACCEPTABLE, desc = "Read in time")
  @Outcome(expect = FORBIDDEN, desc = "Overwritten samples, or a loss that was not counted")
  @State
  public static class Overtaking {
    private static final Block[] BLOCKS = new Block[5];
    private final SampleRing ring = new SampleRing(SIGNAL);
    private final RingReader reader = new RingReader(ring, SIGNAL, 0);

    static {
      for (int b = 0; b < BLOCKS.length; b++) {
        BLOCKS[b] = block(b * BLOCK, BLOCK);
      }
    }

    public Overtaking() {
      for (int b = 0; b < 3; b++) {
        ring.write(BLOCKS[b], 0, 1);
      }
    }

    @Actor
    public void source() {
      ring.write(BLOCKS[3], 0, 1);
      ring.write(BLOCKS[4], 0, 1);
    }

    @Actor
    public void observer(II_Result result) {
      Block read = reader.read(BLOCK);
      result.r1 = read.size() > 0 ? 1 : reader.takeSkipped() > 0 ? 0 : -1;
      result.r2 = wrong(read, 0);
    }
  }

  private static Block block(int first, int size) {
    Block block = new Block(SIGNAL, size);
    for (int n = first; n < first + size; n++) {
      float[] frame = block.add(n);
      frame[0] = n;
      frame[1] = n;
    }
    return block;
  }

  private static int wrong(Block block, int first) {
    for (int i = 0; i < block.size(); i++) {
      int n = first + i;
      if (block.sample(i) != n || block.frame(i)[0] != n || block.frame(i)[1] != n) {
        return 1;
      }
    }
    return 0;
  }
}
