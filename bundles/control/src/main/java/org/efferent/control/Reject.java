package org.efferent.control;

import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Chooses no class when the decoder is unsure. */
@Component
public final class Reject implements Transform<Reject.Config> {
  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.control.reject",
      name = "Efferent: confidence rejection",
      description =
          "Chooses no class when the decoder is unsure, so that the hand holds. Per-finger and"
              + " continuous outputs pass unchanged.")
  public @interface Config {
    @AttributeDefinition(
        description = "The least probability at which the likeliest class is accepted.",
        min = "0",
        max = "1")
    double confidence() default 0.7;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    DecisionProcessor.requireDecisions(input);
    if (input.kind() != Kind.CLASSES) {
      return DecisionProcessor.passing(input, "these outputs have no class to reject");
    }
    float confidence = (float) settings.confidence();
    return new DecisionProcessor(input, "") {
      @Override
      void decide(float[] in, float[] out) {
        int chosen = Decisions.chosen(in);
        if (chosen != Decisions.NONE && in[chosen] >= confidence) {
          System.arraycopy(in, 0, out, 0, in.length);
        }
      }
    };
  }
}
