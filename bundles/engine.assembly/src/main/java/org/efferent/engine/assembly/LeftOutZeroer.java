package org.efferent.engine.assembly;

import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;

/** Gives a stage its samples or windows with zeros in place of the electrodes that are left out. */
final class LeftOutZeroer {
  private final Block zeroed;
  private final boolean[] leftOut;

  /** It reads the flags as they change. */
  LeftOutZeroer(Signal input, boolean[] leftOut) {
    zeroed = new Block(input);
    this.leftOut = leftOut;
  }

  void process(Processor stage, Block in, Sink out) {
    for (int i = 0; i < in.size(); i++) {
      float[] frame = zeroed.add(in.sample(i), in.rows(i));
      System.arraycopy(in.frame(i), 0, frame, 0, frame.length);
      for (int e = 0; e < leftOut.length; e++) {
        for (int v = e; leftOut[e] && v < frame.length; v += leftOut.length) {
          frame[v] = 0;
        }
      }
      if (zeroed.isFull() || i == in.size() - 1) {
        stage.process(zeroed, out);
        zeroed.clear();
      }
    }
  }
}
