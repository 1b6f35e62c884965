package org.efferent.acquisition.myo;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.Clock;
import org.efferent.api.ElectrodeLayout;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.efferent.serial.Line;
import org.efferent.serial.Link;
import org.efferent.serial.Port;
import org.efferent.serial.SerialPorts;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The source for a Myo armband behind its USB dongle. */
@Component
public final class Myo implements Source<Myo.Config> {
  private static final Line LINE = new Line(115_200);
  private static final String DONGLE_USB_ID = "2458:0001";
  private static final String AUTO = "auto";

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.myo",
      name = "Efferent: Myo armband",
      description = "A Thalmic Myo through its USB dongle: 8 channels at 200 Hz.")
  public @interface Config {
    @AttributeDefinition(description = "The dongle's port; auto finds it by its USB id.")
    String port() default "auto";

    @AttributeDefinition(
        description =
            "The armband's Bluetooth address; auto takes the only one in range, and keeps to it.")
    String armband() default "auto";

    @AttributeDefinition(description = "Whether the armband filters out mains hum.")
    boolean filtered() default true;

    @AttributeDefinition(
        description =
            "Whether to add its orientation, acceleration and rotation, renewed at 50 Hz.")
    boolean imu() default false;

    @AttributeDefinition(
        description = "What each count is multiplied by. The Myo has no documented scale in volts.",
        min = "0.000001",
        max = "1000000")
    double scale() default 1;

    @AttributeDefinition(
        description = "Whether a packet out of turn means that those before it were lost.")
    boolean count_skips() default true;
  }

  private final SerialPorts ports;

  /** By port setting, so that a lost link is never replaced by one to somebody else's arm. */
  private final Map<String, String> chosen = new ConcurrentHashMap<>();

  /** Called by the framework. */
  @Activate
  public Myo(@Reference SerialPorts ports) {
    this.ports = ports;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal describe(Config settings) {
    armband(settings);
    float scale = (float) settings.scale();
    List<Channel> channels = new ArrayList<>();
    for (int c = 1; c <= MyoAcquisition.ELECTRODES; c++) {
      channels.add(new Channel("ch" + c, "", Byte.MIN_VALUE * scale, Byte.MAX_VALUE * scale));
    }
    if (settings.imu()) {
      Stream.of("qw", "qx", "qy", "qz").forEach(name -> channels.add(new Channel(name)));
      Stream.of("ax", "ay", "az").forEach(name -> channels.add(new Channel(name, "g")));
      Stream.of("gx", "gy", "gz").forEach(name -> channels.add(new Channel(name, "deg/s")));
    }
    return Signal.samples(200, channels);
  }

  @Override
  public ElectrodeLayout layout(Config settings) {
    return settings.imu() ? ElectrodeLayout.UNSTATED : ElectrodeLayout.RING;
  }

  @Override
  public Acquisition open(Config settings, Clock clock) throws IOException {
    String port = ports.resolve(settings.port(), "Myo dongle", Port.withUsbId(DONGLE_USB_ID));
    String asked = armband(settings);
    Link link = ports.open(port, LINE);
    MyoDongle dongle = new MyoDongle(link, port, clock);
    try {
      dongle.connect(asked.equals(AUTO) ? chosen.getOrDefault(settings.port(), "") : asked);
      dongle.start(settings.filtered(), settings.imu());
      chosen.put(settings.port(), dongle.armband());
      return new MyoAcquisition(dongle, link, settings, clock);
    } catch (IOException | RuntimeException failed) {
      dongle.close();
      throw failed;
    }
  }

  private static String armband(Config settings) {
    String text = settings.armband().strip().toLowerCase(Locale.ROOT).replace('-', ':');
    if (!text.matches(AUTO + "|\\p{XDigit}{2}(:\\p{XDigit}{2}){5}")) {
      throw new RefusedException(
          "armband cannot be %s; give auto, or an address such as c0:ef:fe:00:00:01",
          Messages.quote(settings.armband()));
    }
    return text;
  }
}
