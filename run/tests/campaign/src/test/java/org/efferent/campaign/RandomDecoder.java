package org.efferent.campaign;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;

/** The worst decoder that there could be: it sees a random gesture about every two seconds. */
record RandomDecoder(Random random) implements Transform<RandomDecoder.Config> {
  private static final List<String> GESTURES =
      List.of("S", "epsilon", "gamma", "M", "corkscrew", "bottle", "pen");

  @interface Config {}

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config config, Signal input) {
    return new FrameProcessor(Signal.named(Kind.CLASSES, input.rateHz(), GESTURES)) {
      @Override
      protected void compute(float[] in, float[] out) {
        Arrays.fill(out, 0);
        if (random.nextDouble() < 0.5 / input.rateHz()) {
          out[random.nextInt(out.length)] = 1;
        }
      }
    };
  }
}
