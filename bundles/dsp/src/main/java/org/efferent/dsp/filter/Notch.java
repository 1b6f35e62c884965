package org.efferent.dsp.filter;

import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Removes mains hum. */
@Component
public final class Notch implements Transform<Notch.Config> {

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.notch",
      name = "Efferent: notch filter",
      description = "Removes mains hum and, if asked, its harmonics.")
  public @interface Config {
    @AttributeDefinition(
        description = "The mains frequency, in hertz: 50 or 60 in most places.",
        min = "1",
        max = "100000")
    double mains_hz() default 50;

    @AttributeDefinition(
        description = "Each notch's width at -3 dB, in hertz. A narrower one settles more slowly.",
        min = "0.01",
        max = "1000")
    double width_hz() default 2;

    @AttributeDefinition(
        description =
            "How many multiples of mains.hz to remove, itself included. Those beyond half the"
                + " input's rate are left out.",
        min = "1",
        max = "64")
    int harmonics() default 1;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require("put it before the window", Kind.SAMPLES);
    double mainsHz = settings.mains_hz();
    FilterDesign.requireBelowNyquist("mains.hz", mainsHz, input.rateHz());
    if (settings.width_hz() >= mainsHz) {
      throw new RefusedException(
          "width.hz %s is too wide for a notch at %s Hz; lower it to a few hertz",
          Messages.number(settings.width_hz()), Messages.number(mainsHz));
    }
    List<Biquad> notches =
        IntStream.rangeClosed(1, settings.harmonics())
            .filter(multiple -> multiple * mainsHz < input.rateHz() / 2)
            .mapToObj(m -> FilterDesign.notch(m * mainsHz, settings.width_hz(), input.rateHz()))
            .toList();
    return BiquadCascade.processor(notches, input, "");
  }
}
