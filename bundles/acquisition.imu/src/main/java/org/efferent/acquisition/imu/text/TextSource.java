package org.efferent.acquisition.imu.text;

import java.io.IOException;
import java.util.List;
import org.efferent.api.Channel;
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

/** The source for any board that prints a line of numbers for each sample. */
@Component
public final class TextSource implements Source<TextSource.Config> {

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.text",
      name = "Efferent: lines of text",
      description = "Lines such as x,y,z from an Arduino or ESP32 on a serial or Bluetooth port.")
  public @interface Config {
    @AttributeDefinition(description = "The board's port; auto lists the candidates.")
    String port() default "auto";

    @AttributeDefinition(description = "Bits a second.", min = "300", max = "4000000")
    int baud() default 115_200;

    @AttributeDefinition(description = "Samples that it sends a second.", min = "1", max = "5000")
    double rate_hz() default 50;

    @AttributeDefinition(
        description =
            "The numbers on a line, not counting a time stamp. Three are named x, y and z; any other"
                + " count ch1, ch2 and so on.",
        min = "1",
        max = "64")
    int channels() default 3;

    @AttributeDefinition(description = "If set, only lines that start with it are read.")
    String prefix() default "";

    @AttributeDefinition(description = "The unit of the samples, after scaling.")
    String unit() default "m/s^2";

    @AttributeDefinition(
        description = "What each number is multiplied by, such as 9.80665 to turn g into m/s^2.",
        min = "-1000000000",
        max = "1000000000")
    double scale() default 1;
  }

  private final SerialPorts ports;

  /** Called by the framework. */
  @Activate
  public TextSource(@Reference SerialPorts ports) {
    this.ports = ports;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal describe(Config settings) {
    if (settings.scale() == 0) {
      throw new RefusedException("scale 0 would erase the signal; use 1 to keep the numbers");
    }
    Signal plain = Signal.samples(settings.rate_hz(), settings.channels());
    List<String> names = settings.channels() == 3 ? List.of("x", "y", "z") : plain.names();
    return plain.withChannels(names.stream().map(n -> new Channel(n, settings.unit())).toList());
  }

  @Override
  public Acquisition open(Config settings, Clock clock) throws IOException {
    String port = ports.resolve(settings.port(), "board", Port.withUsbId());
    Link link = ports.open(port, new Line(settings.baud()));
    try {
      return new TextAcquisition(link, clock, port, settings);
    } catch (IOException | RuntimeException failed) {
      link.close();
      throw failed;
    }
  }
}
