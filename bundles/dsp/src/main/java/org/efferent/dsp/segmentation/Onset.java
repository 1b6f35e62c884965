package org.efferent.dsp.segmentation;

import java.util.Map;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Segmentation;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Cuts out the signal around each start of movement. */
@Component
public final class Onset implements Transform<Onset.Config> {
  private static final String SI = "m/s^2";
  private static final Map<String, Double> IN_SI =
      Map.of(SI, 1.0, "m/s2", 1.0, "g", 9.80665, "mg", 0.00980665);

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.onset",
      name = "Efferent: onset",
      description =
          "Cuts out a segment wherever the magnitude over all channels passes a threshold.")
  public @interface Config {
    @AttributeDefinition(
        description = "The magnitude that starts a segment. Filter out gravity before this stage.",
        min = "0",
        max = "1000000")
    double threshold() default 0.95;

    @AttributeDefinition(
        description =
            "The threshold's unit: m/s^2, g, mg, or the channels' own. Acceleration that comes"
                + " without a unit is taken to be in m/s^2.")
    String unit() default SI;

    @AttributeDefinition(
        description = "How much signal before the onset a segment holds, in milliseconds.",
        min = "0",
        max = "10000")
    double before_ms() default 100;

    @AttributeDefinition(
        description = "The most signal from the onset on that a segment holds, in milliseconds.",
        min = "0",
        max = "60000")
    double after_ms() default 900;

    @AttributeDefinition(
        description =
            "A segment ends early once the magnitude has stayed below the threshold for this many"
                + " milliseconds; 0 gives every segment the full length.",
        min = "0",
        max = "10000")
    double still_ms() default 0;

    @AttributeDefinition(
        description =
            "After a segment, the next onset counts only once the magnitude has stayed below the"
                + " threshold for this many milliseconds, so one movement gives one segment.",
        min = "0",
        max = "60000")
    double refractory_ms() default 200;

    @AttributeDefinition(
        description =
            "The time between frames, in milliseconds. A frame is empty unless a segment has ended"
                + " since the last.",
        min = "0",
        max = "1000")
    double step_ms() default 20;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Segmentation segmentation() {
    return Segmentation.GESTURES;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require("put it before any window or features", Kind.SAMPLES);
    if (input.framesIn(settings.after_ms()) < 1) {
      throw new RefusedException(
          "after.ms %s holds no sample at %s Hz; raise it to %s or more",
          Messages.number(settings.after_ms()),
          Messages.number(input.rateHz()),
          Messages.number(1000 / input.rateHz()));
    }
    double[] gains = input.channels().stream().mapToDouble(c -> gain(c, settings.unit())).toArray();
    return new Segmenter(settings, input, gains);
  }

  /** What turns a channel's values into the threshold's unit. */
  private static double gain(Channel channel, String unit) {
    Double from = IN_SI.get(channel.unit().isEmpty() ? SI : channel.unit());
    Double to = IN_SI.get(unit);
    if (from != null && to != null) {
      return from / to;
    }
    if (channel.unit().isEmpty() || channel.unit().equals(unit)) {
      return 1;
    }
    throw new RefusedException(
        "the threshold is in %s and %s is in %s; set unit to that, or select other channels",
        Messages.quote(unit), channel.name(), channel.unit());
  }
}
