package org.efferent.lsl;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.efferent.api.Clock;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Axis;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;
import org.efferent.support.Messages;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Publishes joint positions, decisions, cues and states as Lab Streaming Layer streams. */
@Component
public final class LslActuator implements Actuator<LslActuator.Config> {
  private static final int MOST_JOINTS = 32;

  private final EngineLookup engines;

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.actuator.lsl",
      name = "Efferent: Lab Streaming Layer outlets",
      description = "Joint positions, decisions, cues and states as LSL streams.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "The name of the stream of positions. The others are NAME-events and NAME-decisions.")
    String name() default "efferent";

    @AttributeDefinition(
        description = "The joints to send, up to 32. Left empty, they are the limb's.",
        required = false)
    String[] joints() default {};

    @AttributeDefinition(
        description = "The fastest that a joint may move, in full travels a second.",
        min = "0.05",
        max = "100")
    double speed() default 2;

    @AttributeDefinition(
        description = "Whether a receiver moves something real, so that a person must arm it.")
    boolean physical() default false;

    @AttributeDefinition(description = Limb.STAGE_SETTING, required = false)
    String[] limb() default {};
  }

  /** Called by the framework. */
  @Activate
  public LslActuator(BundleContext context) {
    engines = new EngineLookup(context);
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Limits describe(Config settings) {
    // Receivers put the name in a query, between apostrophes.
    if (!settings.name().strip().matches("[^'\\p{Cntrl}]{1,100}")) {
      throw new RefusedException(
          "name %s cannot name a stream; give 1 to 100 characters, with no apostrophe",
          Messages.quote(settings.name()));
    }
    Limb limb = Limb.of(settings.limb());
    return new Limits(
        settings.physical() ? Limits.Arming.ONCE : Limits.Arming.AUTOMATIC,
        joints(settings).stream()
            .map(joint -> new Axis(joint, 0, 1, (float) settings.speed(), limb.restOf(joint)))
            .toList());
  }

  @Override
  public Drive open(Config settings, Clock clock) throws IOException {
    return new LslDrive(
        LiblslLoader.library(), settings.name().strip(), joints(settings), engines.engine());
  }

  private static List<String> joints(Config settings) {
    List<String> joints =
        settings.joints().length == 0
            ? Limb.of(settings.limb()).jointNames()
            : Arrays.stream(settings.joints()).map(String::strip).toList();
    if (joints.size() > MOST_JOINTS || Set.copyOf(joints).size() < joints.size()) {
      throw new RefusedException(
          "joints cannot be sent; give 1 to %d different names", MOST_JOINTS);
    }
    return joints;
  }
}
