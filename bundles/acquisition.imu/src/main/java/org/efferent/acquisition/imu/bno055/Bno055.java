package org.efferent.acquisition.imu.bno055;

import java.io.IOException;
import java.util.Arrays;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.efferent.serial.Line;
import org.efferent.serial.Link;
import org.efferent.serial.Port;
import org.efferent.serial.SerialPorts;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The source for a BNO055 whose UART is wired to a serial adapter. */
@Component
public final class Bno055 implements Source<Bno055.Config> {

  /** Which sensors it fuses. */
  public enum Fusion {
    imu(0x08),
    ndof(0x0C);

    final int mode;

    Fusion(int mode) {
      this.mode = mode;
    }
  }

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.bno055",
      name = "Efferent: Bosch BNO055",
      description = "A BNO055 motion sensor, polled over its UART.")
  public @interface Config {
    @AttributeDefinition(description = "The adapter's port; auto lists the candidates.")
    String port() default "auto";

    @AttributeDefinition(description = "Polls a second.", min = "1", max = "100")
    double rate_hz() default 50;

    @AttributeDefinition(
        description = "What to read, in order. Linear is acceleration with gravity taken away.")
    SensorQuantity[] quantities() default {SensorQuantity.linear};

    @AttributeDefinition(
        description =
            "With imu, the magnetometer is off, so motors and steel do no harm. With ndof, it gives"
                + " a compass heading.")
    Fusion fusion() default Fusion.imu;
  }

  private final SerialPorts ports;

  /** Called by the framework. */
  @Activate
  public Bno055(@Reference SerialPorts ports) {
    this.ports = ports;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal describe(Config settings) {
    SensorQuantity[] wanted = settings.quantities();
    if (wanted.length == 0 || Arrays.stream(wanted).distinct().count() < wanted.length) {
      throw new RefusedException("quantities must name each once, such as linear,gyroscope");
    }
    if (settings.fusion() == Fusion.imu
        && Arrays.asList(wanted).contains(SensorQuantity.magnetic)) {
      throw new RefusedException("fusion imu has the magnetometer off; set fusion to ndof");
    }
    return Signal.samples(
        settings.rate_hz(), Arrays.stream(wanted).flatMap(SensorQuantity::channels).toList());
  }

  @Override
  public Acquisition open(Config settings, Clock clock) throws IOException {
    String port = ports.resolve(settings.port(), "BNO055", Port.withUsbId());
    Link link = ports.open(port, new Line(115_200));
    try {
      return new PollingAcquisition(link, clock, port, settings);
    } catch (IOException | RuntimeException failed) {
      link.close();
      throw failed;
    }
  }
}
