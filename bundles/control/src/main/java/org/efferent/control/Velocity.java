package org.efferent.control;

import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Turns efforts into the joints' speeds, so that relaxing holds the limb where it is. */
@Component
public final class Velocity implements Transform<Velocity.Config> {
  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.control.velocity",
      name = "Efferent: velocity control",
      description =
          "Moves each axis at a speed that follows a signed effort. Relaxing holds the limb still."
              + " Outputs must be named for the limb's movements, such as close or pronation.")
  public @interface Config {
    @AttributeDefinition(
        description = "The effort up to which nothing moves.",
        min = "0",
        max = "0.95")
    double dead_zone() default 0.2;

    @AttributeDefinition(
        description = "Multiplies the effort beyond the dead zone. Raise it for a weak movement.",
        min = "0",
        max = "20")
    double gain() default 1;

    @AttributeDefinition(
        description = "The power of that effort. Above 1 gives finer control at low speeds.",
        min = "0.2",
        max = "5")
    double curve() default 1.5;

    @AttributeDefinition(
        description = "The top speed, as a share of the actuator's limit.",
        min = "0",
        max = "1")
    double speed() default 1;

    @AttributeDefinition(
        description =
            "Movements with their own dead.zone, gain, curve or speed, such as"
                + " 'open=dead.zone:0.4 gain:2'.",
        required = false)
    String[] directions() default {};

    @AttributeDefinition(
        description =
            "How long an effort must stay beyond the dead zone before its axis moves, in"
                + " milliseconds. Stopping is never delayed.",
        min = "0",
        max = "2000")
    double onset_ms() default 100;

    @AttributeDefinition(description = "Whether only the strongest axis moves at any time.")
    boolean sequential() default false;

    @AttributeDefinition(description = Limb.STAGE_SETTING, required = false)
    String[] limb() default {};
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require(
        "put it after a decoder of axes or after efferent.control.direct; for classes, use"
            + " efferent.control.pose",
        Kind.TRAJECTORY,
        Kind.ACTIVATIONS);
    return VelocityCommands.open(settings, input);
  }
}
