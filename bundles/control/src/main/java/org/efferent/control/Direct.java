package org.efferent.control;

import java.util.Arrays;
import java.util.List;
import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Two-site direct control, as clinics fit it: one joint at a time, with a signal to switch. */
@Component
public final class Direct implements Transform<Direct.Config> {
  /** Which site moves the joint when both are over their thresholds. */
  public enum Winner {
    first,
    strongest
  }

  /** What switches to the next joint. */
  public enum Switching {
    cocontraction,
    hold,
    pulses,
    none
  }

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.control.direct",
      name = "Efferent: two-site direct control",
      description =
          "Turns two sites' levels into a signed effort for the joint in use. The first site"
              + " closes, pronates or flexes. Put efferent.control.velocity after it.")
  public @interface Config {
    @AttributeDefinition(
        description = "The level above which the first site counts; 0.2 is what training found.",
        min = "0.01",
        max = "0.95")
    double first_threshold() default 0.2;

    @AttributeDefinition(
        description = "Multiplies the first site's level beyond its threshold.",
        min = "0.1",
        max = "20")
    double first_gain() default 1;

    @AttributeDefinition(
        description = "The greatest effort that the first site gives, which sets its top speed.",
        min = "0",
        max = "1")
    double first_speed() default 1;

    @AttributeDefinition(
        description = "The level above which the second site counts; 0.2 is what training found.",
        min = "0.01",
        max = "0.95")
    double second_threshold() default 0.2;

    @AttributeDefinition(
        description = "Multiplies the second site's level beyond its threshold.",
        min = "0.1",
        max = "20")
    double second_gain() default 1;

    @AttributeDefinition(
        description = "The greatest effort that the second site gives, which sets its top speed.",
        min = "0",
        max = "1")
    double second_speed() default 1;

    @AttributeDefinition(
        description =
            "When both sites are over their thresholds: first keeps the one that crossed first,"
                + " and strongest takes the one that is further over.")
    Winner winner() default Winner.first;

    @AttributeDefinition(
        description =
            "What switches joints: both sites at once, holding the second site firmly, or two"
                + " short pulses of the second site.")
    Switching switching() default Switching.cocontraction;

    @AttributeDefinition(
        description =
            "How soon after one site the other must cross for a co-contraction, in milliseconds."
                + " Every movement waits this long.",
        min = "0",
        max = "1000")
    double cocontraction_ms() default 100;

    @AttributeDefinition(
        description = "How long the second site is held to switch, in milliseconds.",
        min = "100",
        max = "10000")
    double hold_ms() default 1500;

    @AttributeDefinition(
        description = "The level that it must be held at.",
        min = "0.01",
        max = "1")
    double hold_level() default 0.7;

    @AttributeDefinition(
        description =
            "The longest pulse, and the longest gap between two, in milliseconds. The second"
                + " site's movements wait this long, so that a pulse drops nothing.",
        min = "50",
        max = "2000")
    double pulse_ms() default 400;

    @AttributeDefinition(
        description =
            "The joints to switch through, in order, such as hand and wrist.rotation. If empty,"
                + " all of the limb's.",
        required = false)
    String[] joints() default {};

    @AttributeDefinition(description = Limb.STAGE_SETTING, required = false)
    String[] limb() default {};
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require("put it after efferent.decoder.sites", Kind.TRAJECTORY, Kind.ACTIVATIONS);
    if (input.width() < 2) {
      throw new RefusedException("it needs two sites' levels; put it after efferent.decoder.sites");
    }
    List<Limb.Dof> all = Limb.of(settings.limb()).axes();
    List<Limb.Dof> axes =
        Arrays.stream(settings.joints()).map(name -> axis(name, all)).distinct().toList();
    return new DirectControl(settings, input, axes.isEmpty() ? all : axes);
  }

  private static Limb.Dof axis(String name, List<Limb.Dof> axes) {
    return axes.stream()
        .filter(axis -> axis.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "joints names %s, which the limb does not have; %s",
                    Messages.quote(name),
                    Messages.suggest(name, axes.stream().map(Limb.Dof::name).toList())));
  }
}
