package org.efferent.acquisition.otb;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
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

/** The source for a Sessantaquattro or Sessantaquattro+, which connects to this computer. */
@Component
public final class Sessantaquattro implements Source<Sessantaquattro.Config> {
  /** What each channel is measured against, in the order of the amplifier's codes. */
  public enum Detection {
    monopolar,
    bipolar,
    differential
  }

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.sessantaquattro",
      name = "Efferent: OTB Sessantaquattro",
      description = "A Sessantaquattro or Sessantaquattro+ over Wi-Fi: up to 64 channels.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "This computer's IP address on the amplifier's network. Whoever can reach it can pose as the amplifier.")
    String address() default "";

    @AttributeDefinition(description = "The TCP port to listen on.", min = "1", max = "65535")
    int port() default 45_454;

    @AttributeDefinition(description = "Whether it is a Sessantaquattro+, whose rows are longer.")
    boolean plus() default false;

    @AttributeDefinition(description = "Samples a second: 500, 1000, 2000 or 4000.")
    int rate_hz() default 2000;

    @AttributeDefinition(
        description = "The EMG channels: 8, 16, 32 or 64, and with bipolar 4, 8, 16 or 32.")
    int channels() default 64;

    @AttributeDefinition(description = "What each channel is measured against.")
    Detection detection() default Detection.monopolar;

    @AttributeDefinition(description = "Whether the amplifier removes the electrodes' offsets.")
    boolean highpass() default true;

    @AttributeDefinition(
        description =
            "Whether a row's last value counts the samples. Without it, neither lost nor misread rows are found.")
    boolean counter() default true;

    @AttributeDefinition(description = OtbGrids.SETTING)
    String[] grids() default {};
  }

  private final TcpLinks network;

  /** Called by the framework. */
  public Sessantaquattro() {
    this(TcpLinks.SYSTEM);
  }

  /** On a network of a test's own. */
  public Sessantaquattro(TcpLinks network) {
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

  private static OtbProtocol protocol(Config settings) {
    int detection =
        switch (settings.detection()) {
          case monopolar -> 0;
          case bipolar -> 1;
          case differential -> 2;
        };
    List<Integer> sizes =
        settings.detection() == Detection.bipolar ? List.of(4, 8, 16, 32) : List.of(8, 16, 32, 64);
    int stop =
        (OtbProtocol.code("rate.hz", settings.rate_hz(), List.of(500, 1000, 2000, 4000)) << 13)
            | (OtbProtocol.code("channels", settings.channels(), sizes) << 11)
            | (detection << 8)
            | (settings.highpass() ? 0x40 : 0);
    int width = settings.channels() + (settings.plus() ? 8 : 4);
    return new OtbProtocol(
        "Sessantaquattro",
        settings.rate_hz(),
        ByteOrder.BIG_ENDIAN,
        width,
        settings.counter() ? width - 1 : OtbProtocol.NO_COUNTER,
        width - 2,
        OtbProtocol.wireless(settings.channels(), settings.grids()),
        "%04x".formatted(stop | 1),
        "%04x".formatted(stop),
        "check that plus is right for this model, and if it is, set counter to false");
  }
}
