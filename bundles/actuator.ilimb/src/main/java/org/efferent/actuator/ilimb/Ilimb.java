package org.efferent.actuator.ilimb;

import java.io.IOException;
import org.efferent.api.Clock;
import org.efferent.api.CommandLayout;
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

/** An i-Limb hand, whose five motors an ESP32 drives. */
@Component
public final class Ilimb implements Actuator<Ilimb.Config> {
  private final SerialPorts ports;

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.actuator.ilimb",
      name = "Efferent: i-Limb",
      description = "An i-Limb hand behind Efferent's ESP32 controller. Not tried on hardware.")
  public @interface Config {
    @AttributeDefinition(description = "The controller's serial port.", required = false)
    String port() default "";

    @AttributeDefinition(description = "The line's bits a second.", min = "19200", max = "3000000")
    int baud() default 115_200;

    @AttributeDefinition(
        description = "The fastest that a finger may move, in full travels a second.",
        min = "0.05",
        max = "5")
    double speed() default 1.25;

    @AttributeDefinition(
        description = "How long a command may go unacknowledged before the link counts as lost.",
        min = "20",
        max = "5000")
    int timeout_ms() default 100;
  }

  /** Called by the framework. */
  @Activate
  public Ilimb(@Reference SerialPorts ports) {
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
        CommandLayout.FINGERS.stream().map(finger -> new Axis(finger, 0, 1, speed)).toList());
  }

  @Override
  public Drive open(Config config, Clock clock) throws IOException {
    // An ESP32 has the USB id of countless other boards, so its port cannot be guessed.
    if (config.port().isBlank() || config.port().equals("auto")) {
      throw new IOException("no port is set; find it with efferent devices, and set port");
    }
    Link link = ports.open(config.port(), new Line(config.baud()));
    try {
      IlimbDrive controller = new IlimbDrive(link, config.port(), config.timeout_ms(), clock);
      controller.greet();
      return controller;
    } catch (IOException | RuntimeException failed) {
      link.close();
      throw failed;
    }
  }
}
