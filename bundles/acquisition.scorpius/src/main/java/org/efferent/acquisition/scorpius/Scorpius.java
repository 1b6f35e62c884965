package org.efferent.acquisition.scorpius;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.efferent.serial.Line;
import org.efferent.serial.Port;
import org.efferent.serial.SerialPorts;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The source for Scorpius units, and for any board whose frames its settings can describe. */
@Component
public final class Scorpius implements Source<Scorpius.Config> {

  /** Which byte of a number comes first. */
  public enum Order {
    little,
    big
  }

  /** What ends a frame. */
  public enum Checksum {
    none,
    sum8,
    xor8,
    crc16
  }

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.scorpius",
      name = "Efferent: Scorpius",
      description = "Units that stream binary frames over serial ports, merged into one signal.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "The units' ports, in the order of their channels. With auto, Efferent lists the ports"
                + " to choose from, since these units have no USB id of their own.")
    String[] port() default "auto";

    @AttributeDefinition(description = "The number of units.", min = "1", max = "64")
    int units() default 2;

    @AttributeDefinition(description = "The channels of one unit.", min = "1", max = "256")
    int unit_channels() default 8;

    @AttributeDefinition(description = "Frames a second from a unit.", min = "10", max = "100000")
    double rate_hz() default 10_000;

    @AttributeDefinition(description = "The ports' bits a second.", min = "300", max = "100000000")
    int baud() default 3_000_000;

    @AttributeDefinition(description = "The 1 to 8 bytes that start a frame, in hexadecimal.")
    String sync() default "A55A";

    @AttributeDefinition(
        description = "The width of the counter that follows them; 0 if there is none.",
        min = "0",
        max = "4")
    int counter_bytes() default 2;

    @AttributeDefinition(description = "The width of a sample.", min = "1", max = "4")
    int sample_bytes() default 2;

    @AttributeDefinition(description = "The byte order of the counter, samples and checksum.")
    Order byte_order() default Order.little;

    @AttributeDefinition(
        description = "Whether samples are in two's complement. If not, mid-range is zero.")
    boolean signed() default true;

    @AttributeDefinition(description = "Microvolts a count.", min = "0.000001", max = "1000000")
    double scale_uv() default 0.5;

    @AttributeDefinition(
        description =
            "The check that ends a frame, over its counter and samples: their bytes' sum or"
                + " exclusive or, or CRC-16/CCITT-FALSE.")
    Checksum checksum() default Checksum.crc16;
  }

  private final SerialPorts ports;

  /** Called by the framework. */
  @Activate
  public Scorpius(@Reference SerialPorts ports) {
    this.ports = ports;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal describe(Config settings) {
    FrameLayout framing = new FrameLayout(settings);
    String[] named = settings.port();
    if (named.length > settings.units()) {
      throw miscounted(settings);
    }
    if (Stream.of(named).distinct().count() < named.length) {
      throw new RefusedException("port names one port twice; give each unit its own");
    }
    return Signal.samples(
        settings.rate_hz(),
        IntStream.rangeClosed(1, settings.units() * settings.unit_channels())
            .mapToObj(c -> new Channel("ch" + c, "uV", framing.lowRail(), framing.highRail()))
            .toList());
  }

  @Override
  public Acquisition open(Config settings, Clock clock) throws IOException {
    describe(settings);
    FrameLayout framing = new FrameLayout(settings);
    Line line = new Line(settings.baud());
    long origin = clock.nanos();
    List<UnitFrameBuffer> units = new ArrayList<>();
    try {
      for (String named : settings.port().length == 0 ? new String[] {"auto"} : settings.port()) {
        String port = ports.resolve(named, "Scorpius unit", Port.withUsbId());
        // A silence of a second is a failure, so a counter that turns more slowly misses no loss.
        boolean countsLosses = framing.modulus > settings.rate_hz();
        UnitClock unitClock = new UnitClock(settings.rate_hz(), countsLosses, origin);
        units.add(new UnitFrameBuffer(port, ports.open(port, line), framing, unitClock));
      }
      if (units.size() < settings.units()) {
        throw miscounted(settings);
      }
      return MergedUnits.start(units, framing.channels, clock);
    } catch (IOException | RuntimeException failed) {
      units.forEach(UnitFrameBuffer::close);
      throw failed;
    }
  }

  private static RefusedException miscounted(Config settings) {
    return new RefusedException(
        "units is %d, but port names %d; give one port a unit, with commas, or change units",
        settings.units(), settings.port().length);
  }
}
