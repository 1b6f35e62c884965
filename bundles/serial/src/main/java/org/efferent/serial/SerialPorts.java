package org.efferent.serial;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.osgi.annotation.versioning.ProviderType;

/** The service that finds and opens serial ports. */
@ProviderType
public interface SerialPorts {

  /** The ports that this computer has now. */
  List<Port> list() throws IOException;

  /**
   * Opens a port for this caller alone, with nothing left in its buffers.
   *
   * @param port a path or a name, such as {@code /dev/ttyUSB0} or {@code COM3}
   * @throws IOException whose message says whether it is missing, busy or forbidden, and the fix
   */
  Link open(String port, Line line) throws IOException;

  /**
   * The port that a setting means: itself, or for {@code auto} the only one that is known to be the
   * device. It opens nothing, since bytes sent to the wrong device could move it.
   *
   * @param device its name in a message, such as {@code Cyton dongle}
   * @param isDevice usually {@link Port#withUsbId}, with no id for a device that has none of its
   *     own
   * @throws IOException that lists the candidates, unless there is exactly one
   */
  default String resolve(String port, String device, Predicate<Port> isDevice) throws IOException {
    if (!port.strip().equalsIgnoreCase("auto")) {
      return port.strip();
    }
    List<Port> all = list();
    List<Port> matches = all.stream().filter(isDevice).toList();
    if (matches.size() == 1) {
      return matches.get(0).path();
    }
    throw new IOException(
        matches.isEmpty()
            ? "no port is known to be the %s; plug it in, or set port to its path; %s"
                .formatted(device, Port.choices(all))
            : "%s ports could be the %s; set port to the right one; %s"
                .formatted(matches.size(), device, Port.choices(matches)));
  }
}
