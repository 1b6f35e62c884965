package org.efferent.acquisition.network;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Pattern;
import org.efferent.api.Channel;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The source for any device that a script can read and send on. */
@Component
public final class NetworkSource implements Source<NetworkSource.Config> {
  private static final int MOST_VALUES_A_SECOND = 4_000_000;
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";

  /** Numbers only, so that no name server decides who may send. */
  private static final Pattern ADDRESS =
      Pattern.compile("(" + OCTET + "\\.){3}" + OCTET + "|\\p{XDigit}{0,4}:[\\p{XDigit}:.]{1,40}");

  /** How the bytes travel. */
  public enum Protocol {
    udp,
    tcp
  }

  /** How a sample is written. */
  public enum Format {
    text,
    float32
  }

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.source.network",
      name = "Efferent: Network source",
      description = "Listens for samples that another program sends over UDP or TCP.")
  public @interface Config {
    @AttributeDefinition(description = "Whether to take datagrams or a connection.")
    Protocol protocol() default Protocol.udp;

    @AttributeDefinition(
        description =
            "This computer's IP address to listen on. Senders are not authenticated, so with any"
                + " but loopback, whoever can reach it can move the actuators.")
    String address() default "127.0.0.1";

    @AttributeDefinition(
        description = "The port to listen on; 0 takes a free one, which the status shows.",
        min = "0",
        max = "65535")
    int port() default 5710;

    @AttributeDefinition(description = "The sender's samples a second.", min = "1", max = "100000")
    double rate_hz() default 1000;

    @AttributeDefinition(description = "The values in a sample.", min = "1", max = "1024")
    int channels() default 8;

    @AttributeDefinition(description = "The values' unit, such as uV, if it is known.")
    String unit() default "";

    @AttributeDefinition(
        description = "A sample is a line of numbers, or a run of little-endian 32-bit floats.")
    Format format() default Format.text;

    @AttributeDefinition(
        description =
            "Whether each sample starts with its number, to reveal loss and reordering. With"
                + " float32 it is a little-endian uint32.")
    boolean counter() default false;

    @AttributeDefinition(
        description = "The most signal that may come at once; of more, the oldest is cut.",
        min = "10",
        max = "1000")
    double burst_ms() default 250;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal describe(Config settings) {
    address(settings);
    if (settings.rate_hz() * settings.channels() > MOST_VALUES_A_SECOND) {
      throw new RefusedException(
          "rate.hz times channels is beyond the limit of %d; lower either", MOST_VALUES_A_SECOND);
    }
    Signal signal = Signal.samples(settings.rate_hz(), settings.channels());
    return signal.withChannels(
        signal.names().stream().map(name -> new Channel(name, settings.unit())).toList());
  }

  @Override
  public Acquisition open(Config settings, Clock clock) throws IOException {
    ReceivedSamples receivedSamples = new ReceivedSamples(describe(settings), settings.burst_ms());
    SampleParser parser =
        settings.format() == Format.text
            ? new TextSampleParser(settings.channels(), settings.counter(), receivedSamples)
            : new FloatSampleParser(settings.channels(), settings.counter(), receivedSamples);
    InetSocketAddress local = new InetSocketAddress(address(settings), settings.port());
    SocketListener listener =
        settings.protocol() == Protocol.udp
            ? new UdpListener(parser, receivedSamples)
            : new TcpListener(parser, receivedSamples);
    try {
      return new NetworkAcquisition(
          listener, listener.bind(local), receivedSamples, settings.counter(), clock);
    } catch (IOException unbound) {
      listener.close();
      throw new IOException(
          ("cannot listen on %s port %d of %s (%s); close the program that has it, choose another"
                  + " port, or check that address is this computer's")
              .formatted(
                  settings.protocol(),
                  settings.port(),
                  settings.address(),
                  Messages.cause(unbound)),
          unbound);
    }
  }

  private static InetAddress address(Config settings) {
    String text = settings.address().strip();
    try {
      if (text.equalsIgnoreCase("localhost")) {
        return InetAddress.getLoopbackAddress();
      }
      if (ADDRESS.matcher(text).matches()) {
        return InetAddress.getAllByName(text.contains(":") ? "[" + text + "]" : text)[0];
      }
    } catch (UnknownHostException malformed) {
      // Refused below, like any other text.
    }
    throw new RefusedException(
        "address must be an IP address, not %s; write it like 127.0.0.1", Messages.quote(text));
  }
}
