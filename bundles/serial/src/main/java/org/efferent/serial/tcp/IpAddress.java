package org.efferent.serial.tcp;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** Reads an {@code address} setting. It takes numbers only, so that no name server is asked. */
public final class IpAddress {
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern IPV4 = Pattern.compile("(" + OCTET + "\\.){3}" + OCTET);

  private IpAddress() {}

  /** Refuses text that is neither empty nor the address of one machine. */
  public static void check(String text) {
    if (!text.isBlank()) {
      parse(text);
    }
  }

  /**
   * Where to connect or listen. There is no default, so that nothing is contacted unasked.
   *
   * @param whose completes "set address to the IP address of"
   */
  public static InetSocketAddress require(String text, int port, String whose) throws IOException {
    if (text.isBlank()) {
      throw new IOException("it has no address; set address to the IP address of " + whose);
    }
    return new InetSocketAddress(parse(text), port);
  }

  /** Such as {@code 127.0.0.1:50040}. */
  public static String format(InetSocketAddress address) {
    return address.getHostString() + ":" + address.getPort();
  }

  private static InetAddress parse(String text) {
    String numbers = text.strip().replaceFirst("(?i)^localhost$", "127.0.0.1");
    try {
      if (IPV4.matcher(numbers).matches()) {
        InetAddress address = InetAddress.getAllByName(numbers)[0];
        if (!address.isAnyLocalAddress() && !address.isMulticastAddress()) {
          return address;
        }
      }
    } catch (UnknownHostException malformed) {
      // Refused below, like any other text.
    }
    throw new RefusedException(
        "address must be the IPv4 address of one machine, not %s; write it like 127.0.0.1",
        Messages.quote(text));
  }
}
