package org.efferent.actuator.abilityhand;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.efferent.api.Clock;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Axis;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;
import org.efferent.serial.Line;
import org.efferent.serial.Link;
import org.efferent.serial.SerialPorts;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** A PSYONIC Ability Hand in position mode, over UART or RS-485. */
@Component
public final class AbilityHand implements Actuator<AbilityHand.Config> {
  private final SerialPorts ports;

  /** By port and address, so that a grip outlasts a change of settings. */
  private final Map<String, LastTargets> lastTargets = new ConcurrentHashMap<>();

  /** What the hand reports beside its positions. */
  public enum Feedback {
    currents_touch(0),
    speeds_touch(1),
    currents_speeds(2);

    /** What it adds to a command's header. */
    final int variant;

    Feedback(int variant) {
      this.variant = variant;
    }
  }

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.actuator.abilityhand",
      name = "Efferent: Ability Hand",
      description = "A PSYONIC Ability Hand over UART or RS-485. Not tried on hardware.")
  public @interface Config {
    @AttributeDefinition(description = "The adapter's serial port.", required = false)
    String port() default "";

    @AttributeDefinition(description = "The line's bits a second.", min = "115200", max = "3000000")
    int baud() default 460_800;

    @AttributeDefinition(description = "The hand's address; 80 is 0x50.", min = "1", max = "255")
    int address() default 0x50;

    @AttributeDefinition(
        description =
            "Degrees when open: one for all, or one each for thumb, index, middle, ring, little"
                + " and thumb.rotation.",
        min = "0",
        max = "100")
    double[] open_deg() default {0};

    @AttributeDefinition(
        description = "Degrees when closed, like open.deg. The thumb's rotation is positive too.",
        min = "0",
        max = "100")
    double[] closed_deg() default {60, 90, 90, 90, 90, 90};

    @AttributeDefinition(
        description = "The fastest that a joint may move, in travels from open to closed a second.",
        min = "0.05",
        max = "5")
    double speed() default 1.5;

    @AttributeDefinition(description = "What the hand reports beside its positions.")
    Feedback feedback() default Feedback.currents_touch;

    @AttributeDefinition(
        description = "How long the hand may take to answer before it counts as lost.",
        min = "20",
        max = "250")
    int timeout_ms() default 80;
  }

  /** Called by the framework. */
  @Activate
  public AbilityHand(@Reference SerialPorts ports) {
    this.ports = ports;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Limits describe(Config config) {
    float speed = (float) config.speed();
    return new Limits(
        Limits.Arming.ONCE,
        JointTarget.of(config).stream().map(joint -> new Axis(joint.name, 0, 1, speed)).toList());
  }

  @Override
  public Drive open(Config config, Clock clock) throws IOException {
    List<JointTarget> joints = JointTarget.of(config);
    String port = config.port().strip();
    // The hand is behind an adapter that could lead to anything.
    if (port.isEmpty() || port.equalsIgnoreCase("auto")) {
      throw new IOException("no port is set; find the adapter with efferent devices, and set port");
    }
    Link link = ports.open(port, new Line(config.baud()));
    try {
      LastTargets grip =
          lastTargets.computeIfAbsent(port + "@" + config.address(), unknown -> new LastTargets());
      AbilityHandDrive hand = new AbilityHandDrive(link, config, joints, grip, clock);
      hand.greet();
      return hand;
    } catch (IOException | RuntimeException failed) {
      link.close();
      throw failed;
    }
  }
}
