package org.efferent.acquisition.cyton;

import java.io.IOException;
import org.efferent.api.Clock;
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

/** The source for an OpenBCI Cyton behind its USB dongle. */
@Component
public final class Cyton implements Source<Cyton.Config> {
  private static final Line LINE = new Line(115_200);
  private static final String DONGLE_USB_ID = "0403:6015";

  /** What each channel is measured against. */
  public enum Wiring {
    differential,
    referenced
  }

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.cyton",
      name = "Efferent: OpenBCI Cyton",
      description = "An OpenBCI Cyton: 8 channels at 250 Hz, or 16 at 125 Hz with a Daisy.")
  public @interface Config {
    @AttributeDefinition(description = "The dongle's port; auto finds it by its USB id.")
    String port() default "auto";

    @AttributeDefinition(
        description = "Whether to use a Daisy. It halves the rate, which loses most surface EMG.")
    boolean daisy() default false;

    @AttributeDefinition(
        description = "The amplifiers' gain: 1, 2, 4, 6, 8, 12 or 24. Lower it if channels rail.",
        min = "1",
        max = "24")
    int gain() default 24;

    @AttributeDefinition(
        description =
            "With differential, a channel has a pair of electrodes on its two pins, as for EMG."
                + " With referenced, it has one on its bottom pin, measured against SRB2.")
    Wiring wiring() default Wiring.differential;

    @AttributeDefinition(description = "Whether the powered channels feed the bias drive.")
    boolean bias() default true;

    @AttributeDefinition(
        description =
            "The numbers of the channels to power, or none for all. The others are left out of"
                + " the signal.")
    int[] powered() default {};

    @AttributeDefinition(description = "Whether to add the channels ax, ay and az, in g.")
    boolean accelerometer() default false;

    @AttributeDefinition(
        description = "Samples that arrive later than this are dropped, and count as lost.",
        min = "50",
        max = "800")
    double late_ms() default 250;
  }

  private final SerialPorts ports;

  /** Called by the framework. */
  @Activate
  public Cyton(@Reference SerialPorts ports) {
    this.ports = ports;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal describe(Config settings) {
    return new CytonChannels(settings).signal();
  }

  @Override
  public Acquisition open(Config settings, Clock clock) throws IOException {
    CytonChannels montage = new CytonChannels(settings);
    String port = ports.resolve(settings.port(), "Cyton dongle", Port.withUsbId(DONGLE_USB_ID));
    Link link = ports.open(port, LINE);
    try {
      BoardSetup board = new BoardSetup(link, port, clock);
      board.start(montage);
      return new CytonAcquisition(
          board, link, montage, new PacketIndexer(settings.late_ms()), clock);
    } catch (IOException | RuntimeException failed) {
      link.close();
      throw failed;
    }
  }
}
