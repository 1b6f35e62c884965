package org.efferent.control;

import java.util.List;
import org.efferent.api.Allowance;
import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Turns classes into commands through a state machine. */
@Component
public final class Grasps implements Transform<Grasps.Config> {
  /** What a class does where no transition names it. */
  public enum Otherwise {
    open,
    direct,
    hold
  }

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.control.grasps",
      name = "Efferent: grasp state machine",
      description =
          "Turns classes into joint targets through states. Each class with a pose is a state, one"
              + " grasp goes to another through open, and rest or no decision holds. Or each gesture"
              + " starts a timed sequence.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "The states' joint targets, written as for efferent.control.pose and beside the same"
                + " built-in ones, such as 'cup=fist thumb:0.4'. A name that is no class is a"
                + " state if a transition leads to it.",
        required = false)
    String[] poses() default {};

    @AttributeDefinition(
        description =
            "Each is 'FROM > TO on CLASS', or 'FROM > TO' for the class named TO. FROM is a state,"
                + " start, or * for all of those. The first that fits is taken.",
        required = false)
    String[] transitions() default {};

    @AttributeDefinition(
        description =
            "What a class does where no transition fits: open goes to its state, opening first if"
                + " the hand is in another grasp; direct goes straight there; hold does nothing.")
    Otherwise otherwise() default Otherwise.open;

    @AttributeDefinition(
        description =
            "How long the hand opens by itself between two grasps, in milliseconds. Allow the time"
                + " that the actuator takes.",
        min = "0",
        max = "60000")
    double opening_ms() default 1000;

    @AttributeDefinition(
        description =
            "The least time in a state, up to 60000 milliseconds, such as 'fist=500'. Meanwhile"
                + " its joints move by themselves and no class is heeded.",
        required = false)
    String[] dwell_ms() default {};

    @AttributeDefinition(
        description =
            "Timed sequences that single gestures start, in place of transitions. Each is like"
                + " 'bottle | S = open 5s > fist 5s' or 'M = open 5s > fist until corkscrew'.",
        required = false)
    String[] sequences() default {};

    @AttributeDefinition(
        description = "The classes that end any sequence at once.",
        required = false)
    String[] cancel() default {};

    @AttributeDefinition(description = Limb.STAGE_SETTING, required = false)
    String[] limb() default {};
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public List<Allowance> allowances(Config settings) {
    return GraspTimes.of(settings);
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require(
        "put it after a decoder of classes; efferent.control.pose takes per-finger and continuous"
            + " outputs",
        Kind.CLASSES);
    if (settings.sequences().length > 0) {
      return SequenceMachine.open(settings, input);
    }
    if (settings.cancel().length > 0) {
      throw new RefusedException(
          "cancel ends sequences, and there are none; set sequences, or clear cancel");
    }
    return new GraspMachine(new GraspChart(settings, input.names()), settings, input);
  }
}
