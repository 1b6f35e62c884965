package org.efferent.acquisition.otb;

import java.io.IOException;
import java.net.InetSocketAddress;
import org.efferent.api.Clock;
import org.efferent.api.ElectrodeLayout;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.efferent.serial.Link;
import org.efferent.serial.tcp.IpAddress;
import org.efferent.serial.tcp.TcpLinks;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The source for a Quattrocento, over Ethernet. */
@Component
public final class Quattrocento implements Source<Quattrocento.Config> {
  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.quattrocento",
      name = "Efferent: OTB Quattrocento",
      description = "A Quattrocento over Ethernet: up to 384 EMG and 16 auxiliary channels.")
  public @interface Config {
    @AttributeDefinition(description = "The amplifier's IP address.")
    String address() default "";

    @AttributeDefinition(description = "Its TCP port.", min = "1", max = "65535")
    int port() default 23_456;

    @AttributeDefinition(description = "Samples a second: 512, 2048, 5120 or 10240.")
    int rate_hz() default 2048;

    @AttributeDefinition(description = "Whether it samples at 10240 Hz and decimates to the rate.")
    boolean decimate() default true;

    @AttributeDefinition(
        description =
            "The inputs in use, in the order wanted: IN1 to IN8 have 16 channels each, and MI1 to MI4 (MULTIPLE IN) 64.")
    String[] inputs() default {"MI1"};

    @AttributeDefinition(
        description = "How many auxiliary inputs to add after the EMG, in mV.",
        min = "0",
        max = "16")
    int aux() default 0;

    @AttributeDefinition(description = OtbGrids.SETTING)
    String[] grids() default {};
  }

  private final TcpLinks network;

  /** Called by the framework. */
  public Quattrocento() {
    this(TcpLinks.SYSTEM);
  }

  /** On a network of a test's own. */
  public Quattrocento(TcpLinks network) {
    this.network = network;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal describe(Config settings) {
    IpAddress.check(settings.address());
    return QuattrocentoRows.protocol(settings).signal();
  }

  @Override
  public ElectrodeLayout layout(Config settings) {
    return OtbGrids.layout(settings.grids(), describe(settings));
  }

  @Override
  public Acquisition open(Config settings, Clock clock) throws IOException {
    OtbProtocol protocol = QuattrocentoRows.protocol(settings);
    InetSocketAddress device =
        IpAddress.require(settings.address(), settings.port(), "the Quattrocento");
    Link link;
    try {
      link = network.connect(device);
    } catch (IOException failed) {
      throw new IOException(
          failed.getMessage() + "; check the Quattrocento's cable and address, and close OT BioLab",
          failed);
    }
    return OtbAcquisition.start(protocol, link, clock);
  }
}
