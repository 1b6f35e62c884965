package org.efferent.acquisition.delsys;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.efferent.serial.Link;
import org.efferent.serial.tcp.IpAddress;
import org.efferent.serial.tcp.TcpLinks;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The source for the EMG of Trigno sensors. */
@Component
public final class Trigno implements Source<Trigno.Config> {
  /** The values in a row of an EMG port, and also the slots for sensors. */
  static final int COLUMNS = 16;

  private static final float RANGE_UV = 11_000;

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.trigno",
      name = "Efferent: Delsys Trigno",
      description = "Up to 16 channels of EMG from the Trigno Control Utility.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "The IP address of the computer that runs the Control Utility; 127.0.0.1 for this one.")
    String address() default "";

    @AttributeDefinition(description = "Its command port.", min = "1", max = "65535")
    int port() default 50_040;

    @AttributeDefinition(
        description = "Its EMG port: 50043 for Avanti sensors, 50041 for older ones.",
        min = "1",
        max = "65535")
    int data_port() default 50_043;

    @AttributeDefinition(description = "The slots of the sensors to read, from 1 to 16.")
    int[] sensors() default {1, 2, 3, 4, 5, 6, 7, 8};

    @AttributeDefinition(
        description =
            "How many EMG channels to read of each of those sensors, or none for one of each.")
    int[] sensor_channels() default {};

    @AttributeDefinition(
        description =
            "Whether the utility resamples to 2000 Hz. If not, the fastest sensor sets the rate.")
    boolean upsample() default true;

    @AttributeDefinition(
        description = "Samples a second. If the utility has another rate, the error gives it.",
        min = "100",
        max = "10000")
    double rate_hz() default 2000;
  }

  private final TcpLinks network;

  /** Called by the framework. */
  public Trigno() {
    this(TcpLinks.SYSTEM);
  }

  /** On a network of a test's own. */
  public Trigno(TcpLinks network) {
    this.network = network;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal describe(Config settings) {
    IpAddress.check(settings.address());
    List<Channel> channels = new ArrayList<>();
    sensors(settings)
        .forEach(
            (slot, count) -> {
              for (int c = 1; c <= count; c++) {
                channels.add(
                    new Channel(
                        "sensor" + slot + (count == 1 ? "" : "_" + c), "uV", -RANGE_UV, RANGE_UV));
              }
            });
    return Signal.samples(settings.rate_hz(), channels);
  }

  /** Each sensor's number of channels, by slot, in the order given. */
  private static Map<Integer, Integer> sensors(Config settings) {
    int[] slots = settings.sensors();
    int[] counts = settings.sensor_channels();
    if (counts.length > 0 && counts.length != slots.length) {
      throw new RefusedException(
          "sensor.channels has %d numbers for %d sensors; give one for each",
          counts.length, slots.length);
    }
    Map<Integer, Integer> sensors = new LinkedHashMap<>();
    for (int s = 0; s < slots.length; s++) {
      if (slots[s] < 1
          || slots[s] > COLUMNS
          || sensors.put(slots[s], counts.length == 0 ? 1 : counts[s]) != null) {
        throw new RefusedException(
            "sensors cannot have %d there; give slots from 1 to 16, each once", slots[s]);
      }
    }
    if (sensors.isEmpty()) {
      throw new RefusedException("sensors is empty; give the slots in use, such as 1,2,3,4");
    }
    if (IntStream.of(counts).anyMatch(count -> count < 1)
        || IntStream.of(counts).asLongStream().sum() > COLUMNS) {
      throw new RefusedException("sensor.channels must be 1 or more each, and at most 16 in all");
    }
    return sensors;
  }

  @Override
  public Acquisition open(Config settings, Clock clock) throws IOException {
    ControlUtility utility = new ControlUtility(connect(settings, settings.port()), clock);
    Link data = null;
    try {
      utility.configure(settings.upsample(), settings.rate_hz());
      int[] columns = utility.columns(sensors(settings));
      data = connect(settings, settings.data_port());
      utility.start();
      return new TrignoAcquisition(utility, data, describe(settings).names(), columns, clock);
    } catch (IOException | RuntimeException failed) {
      utility.close();
      if (data != null) {
        data.close();
      }
      throw failed;
    }
  }

  private Link connect(Config settings, int port) throws IOException {
    InetSocketAddress utility =
        IpAddress.require(
            settings.address(), port, "the computer that runs the Trigno Control Utility");
    try {
      return network.connect(utility);
    } catch (IOException failed) {
      throw new IOException(
          failed.getMessage()
              + "; start the Trigno Control Utility, and check the address and the firewall",
          failed);
    }
  }
}
