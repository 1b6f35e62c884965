package org.efferent.control;

import java.util.Arrays;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Keeps a finger from chattering about one threshold. */
@Component
public final class Hysteresis implements Transform<Hysteresis.Config> {
  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.control.hysteresis",
      name = "Efferent: hysteresis",
      description =
          "Turns each per-finger probability into 0 or 1, which stays as it is between two"
              + " thresholds. Classes and continuous outputs pass unchanged.")
  public @interface Config {
    @AttributeDefinition(
        description = "The probability from which an open finger closes.",
        min = "0",
        max = "1")
    double on() default 0.6;

    @AttributeDefinition(
        description = "The probability below which a closed finger opens.",
        min = "0",
        max = "1")
    double off() default 0.4;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    DecisionProcessor.requireDecisions(input);
    if (settings.off() > settings.on()) {
      throw new RefusedException(
          "off %s is above on %s; lower off or raise on",
          Messages.number(settings.off()), Messages.number(settings.on()));
    }
    if (input.kind() != Kind.ACTIVATIONS) {
      return DecisionProcessor.passing(input, "these outputs are not per finger");
    }
    float on = (float) settings.on();
    float off = (float) settings.off();
    float[] thresholds = new float[input.width()];
    // Starting every finger open would drop what the hand holds at a swap.
    Arrays.fill(thresholds, (on + off) / 2);
    return new DecisionProcessor(input, "") {
      @Override
      public void resumeFrom(float[] decision) {
        for (int finger = 0; finger < thresholds.length; finger++) {
          if (!Float.isNaN(decision[finger])) {
            thresholds[finger] = decision[finger] >= 0.5f ? off : on;
          }
        }
      }

      @Override
      void decide(float[] in, float[] out) {
        for (int finger = 0; finger < thresholds.length; finger++) {
          boolean closed = in[finger] >= thresholds[finger];
          thresholds[finger] = closed ? off : on;
          out[finger] = closed ? 1 : 0;
        }
      }
    };
  }
}
