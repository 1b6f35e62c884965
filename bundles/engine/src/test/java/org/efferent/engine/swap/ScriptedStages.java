package org.efferent.engine.swap;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.efferent.api.Block;
import org.efferent.api.CommandLayout;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.Transform;

/** Stages simple enough that a test can work out what they must give. */
final class ScriptedStages {
  private ScriptedStages() {}

  /** Gives the sum of the first channel over the last window, and the count of samples seen. */
  static final class Sum implements Transform<Sum.Config> {
    @interface Config {
      int length() default 200;

      int step() default 50;

      boolean all() default false;
    }

    @Override
    public Class<Config> settings() {
      return Config.class;
    }

    @Override
    public Processor open(Config config, Signal input) {
      int step = config.step();
      float[] window = new float[config.length()];
      Signal output = Signal.named(Kind.FEATURES, input.rateHz() / step, List.of("sum", "seen"));
      Block result = new Block(output, 1);
      return new Processor() {
        private int seen;

        @Override
        public Signal output() {
          return output;
        }

        @Override
        public boolean uses(int channel) {
          return channel == 0 || config.all();
        }

        @Override
        public void process(Block in, Sink out) {
          for (int i = 0; i < in.size(); i++) {
            window[seen++ % window.length] = in.frame(i)[0];
            if (seen >= window.length && (seen - window.length) % step == 0) {
              float[] frame = result.add(in.sample(i));
              frame[0] = 0;
              for (float value : window) {
                frame[0] += value;
              }
              frame[1] = seen;
              result.flushTo(out);
            }
          }
        }
      };
    }
  }

  /** Decides by the sum's sign. Its third output passes on how many samples the sum has seen. */
  static final class Sign implements Transform<Sign.Config> {
    /** Runs in place of the next decision, once. */
    final AtomicReference<Runnable> once = new AtomicReference<>();

    volatile boolean givesNan;

    enum Flaw {
      none,
      open,
      process,
      nan
    }

    @interface Config {
      Flaw flaw() default Flaw.none;
    }

    @Override
    public Class<Config> settings() {
      return Config.class;
    }

    @Override
    public Processor open(Config config, Signal input) {
      Flaw flaw = config.flaw();
      if (flaw == Flaw.open) {
        throw new NoClassDefFoundError("org/example/Missing");
      }
      List<String> classes = List.of("open", "fist", "seen");
      return new FrameProcessor(Signal.named(Kind.CLASSES, input.rateHz(), classes)) {
        @Override
        protected void compute(float[] in, float[] out) {
          if (flaw == Flaw.process) {
            throw new IllegalStateException("no weights");
          }
          Runnable mischief = once.getAndSet(null);
          if (mischief != null) {
            mischief.run();
          }
          out[0] = in[0] < 0 ? 1 : 0;
          out[1] = flaw == Flaw.nan || givesNan ? Float.NaN : 1 - out[0];
          out[2] = in[1] * 0x1p-24f;
        }
      };
    }
  }

  /** Closes the index finger for a fist, and opens it otherwise. */
  static final class Pose implements Transform<Pose.Config> {
    @interface Config {}

    @Override
    public Class<Config> settings() {
      return Config.class;
    }

    @Override
    public Processor open(Config config, Signal input) {
      CommandLayout layout = new CommandLayout(List.of("thumb", "index"), List.of("fist"));
      return new FrameProcessor(layout.signal(input.rateHz())) {
        @Override
        protected void compute(float[] in, float[] out) {
          Arrays.fill(out, 0);
          out[layout.target(1)] = in[1];
          out[layout.speed(1)] = 1;
          out[layout.grasp(0)] = in[1];
        }
      };
    }
  }
}
