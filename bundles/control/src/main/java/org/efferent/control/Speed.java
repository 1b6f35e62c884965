package org.efferent.control;

import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Moves the joints faster the harder the wearer contracts. */
@Component
public final class Speed implements Transform<Speed.Config> {
  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.control.speed",
      name = "Efferent: proportional speed",
      description =
          "Scales each joint's speed by the contraction strength that efferent.dsp.strength"
              + " measures. A joint that holds still goes on holding.")
  public @interface Config {
    @AttributeDefinition(
        description = "The share of full speed at the faintest contraction.",
        min = "0",
        max = "1")
    double least() default 0.3;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require("put it after efferent.control.pose or efferent.control.grasps", Kind.COMMAND);
    return new Scaling(input, (float) settings.least());
  }

  private static final class Scaling extends DecisionProcessor {
    private final CommandLayout layout;
    private final float least;
    private float strength = Float.NaN;
    private volatile boolean unmeasured;

    Scaling(Signal input, float least) {
      super(input, "");
      layout = CommandLayout.of(input);
      this.least = least;
    }

    @Override
    public void hearStrength(float heard) {
      strength = heard;
    }

    @Override
    void decide(float[] in, float[] out) {
      unmeasured = !Float.isFinite(strength);
      float share = unmeasured ? least : least + (1 - least) * Math.max(0, Math.min(1, strength));
      System.arraycopy(in, 0, out, 0, in.length);
      for (int joint = 0; joint < layout.joints().size(); joint++) {
        out[layout.speed(joint)] *= share;
      }
    }

    @Override
    public String note() {
      return unmeasured
          ? "nothing measures strength, so joints move at the least speed; put"
              + " efferent.dsp.strength after the window, and train again"
          : "";
    }
  }
}
