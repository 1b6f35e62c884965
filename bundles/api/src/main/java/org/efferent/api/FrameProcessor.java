package org.efferent.api;

/** A processor that gives one frame for each that it takes. Most stages are one of these. */
public abstract class FrameProcessor implements Processor {
  private final Signal output;
  private final Block results;

  /** A processor whose frames are described by {@code output}. */
  protected FrameProcessor(Signal output) {
    this.output = output;
    this.results = new Block(output);
  }

  /** Sets every value of {@code out} from {@code in} and this processor's state. */
  protected abstract void compute(float[] in, float[] out);

  @Override
  public final Signal output() {
    return output;
  }

  @Override
  public final void process(Block in, Sink out) {
    for (int i = 0; i < in.size(); i++) {
      compute(in.frame(i), results.add(in.sample(i)));
      if (results.isFull()) {
        results.flushTo(out);
      }
    }
    results.flushTo(out);
  }
}
