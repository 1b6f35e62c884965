package org.efferent.campaign;

import java.util.Arrays;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;

/** A stage that passes its frames on, until it is told to misbehave. */
final class Gremlin implements Transform<Gremlin.Config> {
  Runnable onFrame = () -> {};
  boolean givesNan;

  @interface Config {}

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config config, Signal input) {
    return new FrameProcessor(input) {
      @Override
      protected void compute(float[] in, float[] out) {
        onFrame.run();
        System.arraycopy(in, 0, out, 0, out.length);
        if (givesNan) {
          Arrays.fill(out, Float.NaN);
        }
      }
    };
  }

  void behave() {
    onFrame = () -> {};
    givesNan = false;
  }
}
