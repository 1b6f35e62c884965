package org.efferent.control;

import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Steadies trajectories, so that a finger can stay where it is put. */
@Component
public final class Smooth implements Transform<Smooth.Config> {
  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.control.smooth",
      name = "Efferent: smoothing",
      description =
          "Passes each continuous output through a One Euro filter and then a dead-band. Classes"
              + " and per-finger outputs pass unchanged.")
  public @interface Config {
    @AttributeDefinition(
        description = "The low-pass's cut-off at rest. Lower it if a still finger trembles.",
        min = "0.01",
        max = "1000")
    double cutoff_hz() default 1;

    @AttributeDefinition(
        description =
            "The hertz added to the cut-off at a speed of one whole range a second. Raise it if"
                + " quick movements lag.",
        min = "0",
        max = "1000")
    double beta() default 2;

    @AttributeDefinition(
        description = "The cut-off of the low-pass on that speed.",
        min = "0.01",
        max = "1000")
    double speed_cutoff_hz() default 1;

    @AttributeDefinition(
        description =
            "How far the filtered value may stray, as a share of its range, before the output"
                + " follows it.",
        min = "0",
        max = "0.5")
    double dead_band() default 0.02;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    DecisionProcessor.requireDecisions(input);
    if (input.kind() != Kind.TRAJECTORY) {
      return DecisionProcessor.passing(input, "these outputs are not continuous");
    }
    Joint[] joints =
        input.channels().stream()
            .map(channel -> new Joint(settings, channel, input.rateHz()))
            .toArray(Joint[]::new);
    return new DecisionProcessor(input, "") {
      @Override
      public void resumeFrom(float[] decision) {
        for (int k = 0; k < joints.length; k++) {
          if (!Float.isNaN(decision[k])) {
            joints[k].next(decision[k]);
          }
        }
      }

      @Override
      void decide(float[] in, float[] out) {
        for (int k = 0; k < joints.length; k++) {
          out[k] = joints[k].next(in[k]);
        }
      }
    };
  }

  /** One output's state. With no known range, its own unit stands for the range. */
  private static final class Joint {
    private final Channel channel;
    private final OneEuro filter;
    private final double band;
    private double held = Double.NaN;

    Joint(Config settings, Channel channel, double rateHz) {
      this.channel = channel;
      double range = JointCommands.hasTravel(channel) ? channel.high() - channel.low() : 1;
      filter =
          new OneEuro(
              rateHz, settings.cutoff_hz(), settings.beta() / range, settings.speed_cutoff_hz());
      band = settings.dead_band() * range;
    }

    float next(float sample) {
      // Cut first, or one wild value would hold the joint at its end long afterwards.
      double value = filter.next(Math.max(channel.low(), Math.min(channel.high(), sample)));
      // The band narrows towards the ends of the range, so that a hand opens and closes fully.
      double slack = Math.min(band, Math.min(value - channel.low(), channel.high() - value));
      held = Double.isNaN(held) ? value : Math.max(value - slack, Math.min(value + slack, held));
      return (float) held;
    }
  }
}
