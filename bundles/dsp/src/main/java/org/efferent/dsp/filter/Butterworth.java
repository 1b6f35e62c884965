package org.efferent.dsp.filter;

import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** A low-pass, high-pass or band-pass Butterworth filter. */
@Component
public final class Butterworth implements Transform<Butterworth.Config> {
  private static final double FITTED_SHARE_OF_RATE = 0.45;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.butterworth",
      name = "Efferent: Butterworth filter",
      description = "Passes the band from low.hz to high.hz.")
  public @interface Config {
    @AttributeDefinition(
        description = "The band's lower edge, in hertz; 0 for none, which gives a low-pass.",
        min = "0",
        max = "1000000")
    double low_hz() default 0;

    @AttributeDefinition(
        description = "The band's upper edge, in hertz; 0 for none, which gives a high-pass.",
        min = "0",
        max = "1000000")
    double high_hz() default 0;

    @AttributeDefinition(
        description = "The order of each edge, which falls by 6 dB an octave for each.",
        min = "1",
        max = "16")
    int order() default 4;

    @AttributeDefinition(
        description =
            "Lowers high.hz to 45 % of the input's rate where it is above that, so that one"
                + " profile serves any rate.")
    boolean lower_to_fit() default false;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require("put it before the window", Kind.SAMPLES, Kind.FEATURES);
    double rateHz = input.rateHz();
    double lowHz = settings.low_hz();
    double highHz = settings.high_hz();
    String note = "";
    if (settings.lower_to_fit() && highHz > FITTED_SHARE_OF_RATE * rateHz) {
      highHz = FITTED_SHARE_OF_RATE * rateHz;
      note = "high.hz lowered to " + Messages.number(highHz) + " to fit the input's rate";
    }
    if (lowHz == 0 && highHz == 0) {
      throw new RefusedException("low.hz and high.hz are both 0; set either, or remove the stage");
    }
    FilterDesign.requireBelowNyquist("high.hz", highHz, rateHz);
    FilterDesign.requireBelowNyquist("low.hz", lowHz, rateHz);
    if (highHz > 0 && lowHz >= highHz) {
      throw new RefusedException(
          "low.hz %s leaves no band below the upper edge of %s Hz; lower it",
          Messages.number(lowHz), Messages.number(highHz));
    }
    return BiquadCascade.processor(
        FilterDesign.butterworth(settings.order(), lowHz, highHz, rateHz), input, note);
  }
}
