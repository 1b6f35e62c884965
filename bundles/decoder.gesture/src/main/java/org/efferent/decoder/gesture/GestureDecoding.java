package org.efferent.decoder.gesture;

import java.util.Arrays;
import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;

/** Names the gesture in each frame. For an empty frame it chooses nothing. */
abstract class GestureDecoding implements Processor {
  private final Signal output;
  private final Block result;
  private final int rest;
  private boolean mayReject;

  GestureDecoding(Signal input, Signal truth, boolean mayReject) {
    this.mayReject = mayReject;
    output = GestureExamples.decisions(input, truth);
    result = new Block(output, 1);
    rest = GestureExamples.rest(truth);
  }

  /**
   * Writes the probabilities into {@code out}, which holds zeros.
   *
   * @return whether the gesture is like those trained on
   */
  abstract boolean recognise(float[] gesture, int rows, float[] out);

  @Override
  public final Signal output() {
    return output;
  }

  @Override
  public void expectGestures() {
    mayReject = false;
  }

  @Override
  public final void process(Block in, Sink out) {
    for (int i = 0; i < in.size(); i++) {
      float[] decision = result.add(in.sample(i));
      Arrays.fill(decision, 0);
      if (in.rows(i) > 0 && !recognise(in.frame(i), in.rows(i), decision) && mayReject) {
        Arrays.fill(decision, 0);
        if (rest >= 0) {
          decision[rest] = 1;
        }
      }
      result.flushTo(out);
    }
  }
}
