package org.efferent.decoder.classic;

import java.util.Arrays;
import org.efferent.api.Block;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;

/** Makes a decision from each whole frame. Where no gesture ended, it chooses nothing. */
abstract class FeatureDecoding implements Processor {
  private final Signal output;
  private final Block results;
  private final int fullRows;

  FeatureDecoding(Signal input, Signal truth) {
    output = truth.withRate(input.rateHz());
    results = new Block(output);
    fullRows = input.rows();
  }

  /** The nearest finite float. */
  static float saturated(double value) {
    return (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
  }

  /** Sets every value of {@code out}. */
  abstract void decide(float[] features, float[] out);

  @Override
  public final Signal output() {
    return output;
  }

  @Override
  public final void process(Block in, Sink out) {
    for (int i = 0; i < in.size(); i++) {
      if (in.rows(i) == fullRows) {
        decide(in.frame(i), results.add(in.sample(i)));
      } else if (output.kind() == Kind.CLASSES) {
        // Only classes can say "none": zeros would be an order to any other output.
        Arrays.fill(results.add(in.sample(i)), 0);
      }
      if (results.isFull()) {
        results.flushTo(out);
      }
    }
    results.flushTo(out);
  }
}
