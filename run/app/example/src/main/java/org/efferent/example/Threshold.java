package org.efferent.example;

import java.util.List;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The oldest myoelectric control: the hand closes while one feature is above a level. */
@Component
public final class Threshold implements Transform<Threshold.Config> {

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "example.decoder.threshold",
      name = "Example: threshold decoder",
      description = "Decides fist while the first feature is above a level, and open otherwise.")
  public @interface Config {
    @AttributeDefinition(description = "The level, in the feature's own units.")
    double level() default 0;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config config, Signal input) {
    input.require("put a feature stage before it", Kind.FEATURES);
    double level = config.level();
    return new FrameProcessor(Signal.named(Kind.CLASSES, input.rateHz(), List.of("open", "fist"))) {
      @Override
      protected void compute(float[] in, float[] out) {
        out[1] = in[0] > level ? 1 : 0;
        out[0] = 1 - out[1];
      }
    };
  }
}
