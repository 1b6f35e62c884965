package org.efferent.actuator.network;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.api.Clock;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Axis;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Sends joint positions to another program, as one JSON object a datagram. */
@Component
public final class Udp implements Actuator<Udp.Config> {
  private static final int MOST_JOINTS = 32;
  private static final int LONGEST_NAME = 64;

  /** Told from the text alone: what a name resolves to could change after it was armed. */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|::1|\\[::1]|127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}");

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.actuator.udp",
      name = "Efferent: JSON over UDP",
      description = "Joint positions for Unity, MuJoCo or a debugging computer.")
  public @interface Config {
    @AttributeDefinition(
        description = "The receiver's name or address. Any but loopback must be armed by a person.")
    String host() default "127.0.0.1";

    @AttributeDefinition(description = "The receiver's UDP port.", min = "1", max = "65535")
    int port() default 9750;

    @AttributeDefinition(
        description =
            "The joints to send, up to 32. Left as they are, the limb's others are sent too.")
    String[] joints() default {"thumb", "index", "middle", "ring", "little", "thumb.rotation"};

    @AttributeDefinition(
        description =
            "Whether a joint that was never commanded is sent too, at its rest position, for a"
                + " receiver that needs every name.")
    boolean all_joints() default false;

    @AttributeDefinition(
        description =
            "Datagrams a second, at most. The start of a hold is sent at once regardless.",
        min = "1",
        max = "100")
    double rate_hz() default 50;

    @AttributeDefinition(
        description = "The fastest that a joint may move, in full travels a second.",
        min = "0.05",
        max = "100")
    double speed() default 2;

    @AttributeDefinition(
        description = "Whether the receiver moves something real, so that a person must arm it.")
    boolean physical() default false;

    @AttributeDefinition(description = Limb.STAGE_SETTING, required = false)
    String[] limb() default {};
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Limits describe(Config config) {
    boolean harmless = !config.physical() && LOOPBACK.matcher(host(config)).matches();
    float speed = (float) config.speed();
    Limb limb = Limb.of(config.limb());
    return new Limits(
        harmless ? Limits.Arming.AUTOMATIC : Limits.Arming.ONCE,
        joints(config).stream()
            .map(joint -> new Axis(joint, 0, 1, speed, limb.restOf(joint)))
            .toList());
  }

  @Override
  public Drive open(Config config, Clock clock) throws IOException {
    DatagramWriter message = new DatagramWriter(joints(config), config.all_joints());
    InetSocketAddress receiver = new InetSocketAddress(address(host(config)), config.port());
    return new UdpDrive(receiver, message, config.rate_hz(), clock);
  }

  private static InetAddress address(String host) throws IOException {
    try {
      return host.equalsIgnoreCase("localhost")
          ? InetAddress.getLoopbackAddress()
          : InetAddress.getByName(host);
    } catch (UnknownHostException unknown) {
      throw new IOException(
          "host " + Messages.quote(host) + " is not known; check it, or give its address", unknown);
    }
  }

  private static String host(Config config) {
    String host = config.host().strip();
    if (!host.matches("[\\w.:%\\[\\]-]{1,253}") || host.matches("[^:]*:\\d+")) {
      throw new RefusedException(
          "host %s is no name or address; write it like 127.0.0.1, and the port in port",
          Messages.quote(host));
    }
    return host;
  }

  private static List<String> joints(Config config) {
    List<String> joints = Arrays.stream(config.joints()).map(String::strip).toList();
    if (joints.equals(List.of(Settings.bind(Config.class, Map.of()).joints()))) {
      joints =
          Stream.concat(joints.stream(), Limb.of(config.limb()).jointNames().stream())
              .distinct()
              .toList();
    }
    if (joints.isEmpty()
        || joints.size() > MOST_JOINTS
        || Set.copyOf(joints).size() < joints.size()
        || joints.stream().anyMatch(joint -> joint.length() > LONGEST_NAME)) {
      throw new RefusedException(
          "joints cannot be sent; give 1 to %d different names of up to %d characters",
          MOST_JOINTS, LONGEST_NAME);
    }
    return joints;
  }
}
