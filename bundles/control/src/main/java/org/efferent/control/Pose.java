package org.efferent.control;

import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Turns any decision into joint targets. */
@Component
public final class Pose implements Transform<Pose.Config> {
  /** What a class with no pose does. */
  public enum Unknown {
    hold,
    assign
  }

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.control.pose",
      name = "Efferent: poses",
      description =
          "Turns classes, per-finger outputs or trajectories into joint targets from 0 (open) to 1"
              + " (closed). Rest, no decision and any joint that a pose leaves out hold still.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "Poses for classes, beside the built-in ones (open, fist, pinch, point, wrist flexion"
                + " and other usual names). Each is CLASS= followed by any of: a built-in pose,"
                + " five digits for the fingers from the thumb, JOINT:TARGET, or hold. For example"
                + " '7=fist', 'ok=11000' or 'cup=fist thumb:0.4 wrist.rotation:1'.",
        required = false)
    String[] poses() default {};

    @AttributeDefinition(
        description =
            "What a class with no pose does: hold moves nothing; assign gives each its own finger"
                + " pattern, for demonstrations on the virtual hand.")
    Unknown unknown() default Unknown.hold;

    @AttributeDefinition(
        description =
            "The joints that per-finger or continuous outputs drive, such as 'glove3=index' or"
                + " 'grip=ring little'. Any other output drives the joint or movement of its own name.",
        required = false)
    String[] joints() default {};

    @AttributeDefinition(
        description = "The probability from which a per-finger output closes its joint.",
        min = "0",
        max = "1")
    double threshold() default 0.5;

    @AttributeDefinition(description = Limb.STAGE_SETTING, required = false)
    String[] limb() default {};
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    DecisionProcessor.requireDecisions(input);
    return input.kind() == Kind.CLASSES
        ? ClassCommands.open(
            new PoseTable(settings.poses(), Limb.of(settings.limb())), settings.unknown(), input)
        : JointCommands.open(
            settings.limb(), settings.joints(), (float) settings.threshold(), input);
  }
}
