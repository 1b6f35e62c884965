package org.efferent.dsp.filter;

import org.efferent.api.Block;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Lowers the rate by a whole factor, behind an anti-alias filter. */
@Component
public final class Decimate implements Transform<Decimate.Config> {

  /** Where an anti-alias filter cuts off, as a share of the lower rate: 80 % of its Nyquist. */
  static final double CUT_OFF = 0.4;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.decimate",
      name = "Efferent: decimation",
      description = "Low-passes at 80 % of the new Nyquist frequency and keeps every nth sample.")
  public @interface Config {
    @AttributeDefinition(
        description = "What the rate is divided by; 1 changes nothing.",
        min = "1",
        max = "1000")
    int factor() default 2;

    @AttributeDefinition(
        description = "The order of the Butterworth anti-alias filter.",
        min = "1",
        max = "16")
    int order() default 8;

    @AttributeDefinition(
        description =
            "Lowers the factor as far as it takes to leave this rate, in hertz, so that one profile"
                + " serves any rate.",
        min = "0",
        max = "1000000")
    double least_rate_hz() default 0;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require("put it before the window", Kind.SAMPLES, Kind.FEATURES);
    // A rate that was measured from a file's time stamps may fall a hair short.
    double room = 1.001 * input.rateHz() / settings.least_rate_hz();
    int factor = (int) Math.max(1, Math.min(settings.factor(), room));
    return new Decimator(input, factor, settings.order());
  }

  private static final class Decimator implements Processor {
    private final Signal output;
    private final Block results;
    private final BiquadCascade antiAlias;
    private final float[] dropped;
    private final int factor;
    private int phase;

    Decimator(Signal input, int factor, int order) {
      this.factor = factor;
      output = BiquadCascade.filtered(input).withRate(input.rateHz() / factor);
      results = new Block(output);
      double cutOffHz = factor == 1 ? 0 : CUT_OFF * output.rateHz();
      antiAlias =
          new BiquadCascade(
              FilterDesign.butterworth(order, 0, cutOffHz, input.rateHz()), input.width());
      dropped = new float[input.width()];
    }

    @Override
    public Signal output() {
      return output;
    }

    @Override
    public void process(Block in, Sink out) {
      for (int i = 0; i < in.size(); i++) {
        antiAlias.filter(in.frame(i), phase == 0 ? results.add(in.sample(i)) : dropped, 0);
        phase = (phase + 1) % factor;
        if (results.isFull()) {
          results.flushTo(out);
        }
      }
      results.flushTo(out);
    }
  }
}
