package org.efferent.control;

import java.util.Arrays;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;

/**
 * A control stage at work. A frame with any value that is not finite comes out as all NaN, so that
 * no threshold or vote turns a fault into a motion, or hides it from the safety gate.
 */
abstract class DecisionProcessor extends FrameProcessor {
  private final String note;

  DecisionProcessor(Signal output, String note) {
    super(output);
    this.note = note;
  }

  static void requireDecisions(Signal input) {
    input.require(
        "put it after the decoder and before any stage that gives commands",
        Kind.CLASSES,
        Kind.ACTIVATIONS,
        Kind.TRAJECTORY);
  }

  /** A stage with nothing to do for this input, and a note that says why. */
  static Processor passing(Signal input, String why) {
    return new DecisionProcessor(input, why + ", so they pass unchanged") {
      @Override
      void decide(float[] in, float[] out) {
        System.arraycopy(in, 0, out, 0, in.length);
      }
    };
  }

  /** Fills a frame of zeros from a finite input. */
  abstract void decide(float[] in, float[] out);

  @Override
  protected final void compute(float[] in, float[] out) {
    for (float value : in) {
      if (!Float.isFinite(value)) {
        Arrays.fill(out, Float.NaN);
        interrupted();
        return;
      }
    }
    Arrays.fill(out, 0);
    decide(in, out);
  }

  @Override
  public String note() {
    return note;
  }
}
