package org.efferent.dsp.filter;

import java.util.List;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Brings a signal to any other rate. */
@Component
public final class Resample implements Transform<Resample.Config> {
  private static final int MAX_RATIO = 1000;

  /** A rate worked out from a file's rounded times is only this exact. */
  private static final double SAME_RATE = 1e-6;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.resample",
      name = "Efferent: resampling",
      description = "Brings the signal to another rate, 8 samples of the lower rate late.")
  public @interface Config {
    @AttributeDefinition(
        description = "The new rate, in hertz. An input at this rate passes with no delay.",
        min = "0.1",
        max = "1000000")
    double rate_hz() default 1000;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require("put it before the window", Kind.SAMPLES, Kind.FEATURES);
    double ratio = settings.rate_hz() / input.rateHz();
    if (Math.abs(ratio - 1) < SAME_RATE) {
      return BiquadCascade.processor(List.of(), input.withRate(settings.rate_hz()), "");
    }
    if (Math.max(ratio, 1 / ratio) > MAX_RATIO) {
      throw new RefusedException(
          "rate.hz %s is over %d times from the input's %s Hz; choose a nearer rate",
          Messages.number(settings.rate_hz()), MAX_RATIO, Messages.number(input.rateHz()));
    }
    return new SincResampler(input, settings.rate_hz());
  }
}
