package org.efferent.dsp;

import java.util.Arrays;
import org.efferent.api.Block;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;

/** Gives one frame for each that it takes, heeding how many rows a gesture has in use. */
public abstract class RowProcessor implements Processor {
  private final Signal output;
  private final Block results;
  private final boolean keepsRows;
  private final int fullRows;

  /** A processor whose frames are described by {@code output}. */
  protected RowProcessor(Signal output) {
    this.output = output;
    results = new Block(output);
    keepsRows = output.kind() == Kind.WINDOW;
    fullRows = output.rows();
  }

  /**
   * Sets every value of {@code out} from the first {@code rows} rows of {@code in}, at least one.
   */
  protected abstract void compute(float[] in, int rows, float[] out);

  @Override
  public final Signal output() {
    return output;
  }

  @Override
  public final void process(Block in, Sink out) {
    for (int i = 0; i < in.size(); i++) {
      int rows = in.rows(i);
      if (rows == 0) {
        Arrays.fill(results.add(in.sample(i), 0), 0);
      } else {
        compute(in.frame(i), rows, results.add(in.sample(i), keepsRows ? rows : fullRows));
      }
      if (results.isFull()) {
        results.flushTo(out);
      }
    }
    results.flushTo(out);
  }
}
