package org.efferent.acquisition.otb;

import java.io.IOException;
import java.nio.ByteOrder;
import org.efferent.api.Clock;
import org.efferent.api.ElectrodeLayout;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.efferent.serial.tcp.IpAddress;
import org.efferent.serial.tcp.TcpLinks;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The source for a Muovi or Muovi+ probe, which connects to this computer. */
@Component
public final class Muovi implements Source<Muovi.Config> {
  static final String NAME = "Muovi";

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.muovi",
      name = "Efferent: OTB Muovi",
      description = "A Muovi or Muovi+ over Wi-Fi: 32 or 64 monopolar channels at 2000 Hz.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "This computer's IP address on the probe's network. Whoever can reach it can pose as the probe.")
    String address() default "";

    @AttributeDefinition(description = "The TCP port to listen on.", min = "1", max = "65535")
    int port() default 54_321;

    @AttributeDefinition(description = "Whether it is a Muovi+, with 64 channels.")
    boolean plus() default false;

    @AttributeDefinition(description = OtbGrids.SETTING)
    String[] grids() default {};
  }

  private final TcpLinks network;

  /** Called by the framework. */
  public Muovi() {
    this(TcpLinks.SYSTEM);
  }

  /** On a network of a test's own. */
  public Muovi(TcpLinks network) {
    this.network = network;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal describe(Config settings) {
    IpAddress.check(settings.address());
    return protocol(settings).signal();
  }

  @Override
  public ElectrodeLayout layout(Config settings) {
    return OtbGrids.layout(settings.grids(), describe(settings));
  }

  @Override
  public Acquisition open(Config settings, Clock clock) throws IOException {
    return OtbAcquisition.listen(
        network, settings.address(), settings.port(), protocol(settings), clock);
  }

  /** A row has the electrodes, four values of the IMU, the buffer's use and the counter. */
  private static OtbProtocol protocol(Config settings) {
    int electrodes = settings.plus() ? 64 : 32;
    int width = electrodes + 6;
    return new OtbProtocol(
        NAME,
        2000,
        ByteOrder.BIG_ENDIAN,
        width,
        width - 1,
        width - 2,
        OtbProtocol.wireless(electrodes, settings.grids()),
        "09",
        "08",
        "check that plus is right for this model");
  }
}
