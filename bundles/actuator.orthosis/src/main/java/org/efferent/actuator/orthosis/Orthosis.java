package org.efferent.actuator.orthosis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.efferent.api.Clock;
import org.efferent.api.Limb;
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

/** A hand orthosis whose linear actuators take servo pulses from a Pololu Maestro. */
@Component
public final class Orthosis implements Actuator<Orthosis.Config> {
  /** The command port ignores the rate. */
  private static final Line LINE = new Line(115_200);

  private final SerialPorts ports;

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.actuator.orthosis",
      name = "Efferent: orthosis",
      description = "Linear actuators behind a Pololu Maestro. Not tried on hardware.")
  public @interface Config {
    @AttributeDefinition(description = "The Maestro's command port, or auto.")
    String port() default "auto";

    @AttributeDefinition(
        description =
            "The joint that each actuator follows, such as index or wrist.rotation. Two may share one.")
    String[] joints() default {"thumb", "index", "middle"};

    @AttributeDefinition(
        description = "Each actuator's Maestro channel. Left empty, they are 0, 1, 2 and so on.",
        required = false,
        min = "0",
        max = "23")
    int[] channels() default {};

    @AttributeDefinition(
        description = "The pulse width when open, in microseconds: one for all, or one each.",
        min = "400",
        max = "2600")
    int[] open_us() default {1000};

    @AttributeDefinition(
        description =
            "The pulse width when closed, above or below open.us: one for all, or one each.",
        min = "400",
        max = "2600")
    int[] closed_us() default {2000};

    @AttributeDefinition(
        description =
            "The fastest that an actuator may move, in travels from open to closed a second.",
        min = "0.05",
        max = "5")
    double speed() default 1;

    @AttributeDefinition(
        description = "How long the Maestro may take to answer before it counts as lost.",
        min = "20",
        max = "5000")
    int timeout_ms() default 80;

    @AttributeDefinition(description = Limb.STAGE_SETTING, required = false)
    String[] limb() default {};
  }

  /** Called by the framework. */
  @Activate
  public Orthosis(@Reference SerialPorts ports) {
    this.ports = ports;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Limits describe(Config config) {
    float speed = (float) config.speed();
    Limb limb = Limb.of(config.limb());
    return new Limits(
        Limits.Arming.ONCE,
        ActuatorTravel.of(config).stream()
            .map(travel -> new Axis(travel.joint(), 0, 1, speed, limb.restOf(travel.joint())))
            .toList());
  }

  @Override
  public Drive open(Config config, Clock clock) throws IOException {
    List<ActuatorTravel> travels = ActuatorTravel.of(config);
    String port =
        ports.resolve(
            config.port(), "Maestro's command port", new CommandPort(Path.of("/sys/class/tty")));
    Link link = ports.open(port, LINE);
    try {
      MaestroDrive maestro = new MaestroDrive(link, port, travels, config.timeout_ms(), clock);
      maestro.greet(config.speed());
      return maestro;
    } catch (IOException | RuntimeException failed) {
      link.close();
      throw failed;
    }
  }
}
