package org.efferent.engine.swap;

import java.util.List;
import org.efferent.api.Adaptive;
import org.efferent.api.Block;
import org.efferent.api.FitCheck;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.Transform;

/**
 * An adaptive decoder that can spare any number of electrodes. All that it learns is how many
 * samples it has learnt from, and how many of those held {@link #POISON}.
 */
final class CountingDecoder implements Transform<CountingDecoder.Config> {
  static final float POISON = 77;

  volatile boolean throwsOnce;

  @interface Config {}

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config config, Signal input) {
    return new Counter(input);
  }

  private final class Counter implements Adaptive {
    private final Signal output;
    private final Block result;
    private final double[] counts = new double[2];
    private boolean learns = true;
    private int leftOut;

    Counter(Signal input) {
      output =
          Signal.named(
              Kind.CLASSES, input.rateHz() / 50, List.of("learnt", "fist", "first", "leftOut"));
      result = new Block(output, 1);
    }

    @Override
    public void process(Block in, Sink out) {
      if (throwsOnce) {
        throwsOnce = false;
        throw new IllegalStateException();
      }
      for (int i = 0; i < in.size(); i++) {
        counts[0] += learns ? 1 : 0;
        counts[1] += learns && in.frame(i)[0] == POISON ? 1 : 0;
        if (in.sample(i) % 50 == 49) {
          float[] frame = result.add(in.sample(i));
          frame[0] = (float) counts[0];
          frame[2] = in.frame(i)[0];
          frame[3] = leftOut;
          result.flushTo(out);
        }
      }
    }

    @Override
    public Signal output() {
      return output;
    }

    @Override
    public int electrodesToSpare() {
      return Integer.MAX_VALUE;
    }

    @Override
    public void leaveOut(boolean[] failed) {
      leftOut = 0;
      for (boolean one : failed) {
        leftOut += one ? 1 : 0;
      }
    }

    @Override
    public int stateSize() {
      return counts.length;
    }

    @Override
    public void snapshot(double[] into) {
      System.arraycopy(counts, 0, into, 0, counts.length);
    }

    @Override
    public void restore(double[] state) {
      System.arraycopy(state, 0, counts, 0, counts.length);
    }

    @Override
    public void reset() {
      counts[0] = 0;
      counts[1] = 0;
    }

    @Override
    public void learn(boolean on) {
      learns = on;
    }

    @Override
    public FitCheck fit() {
      return new FitCheck(counts[0], counts[1] > 0 ? "poisoned" : "clean", false, List.of());
    }
  }
}
