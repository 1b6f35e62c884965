package org.efferent.serial;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A serial port that the system lists.
 *
 * @param path what to give as a device's {@code port}
 * @param description the maker's words for it; may be empty
 * @param usbId vendor and product, such as {@code 0403:6015}; empty if it is not on USB
 * @param serialNumber may be empty
 */
public record Port(String path, String description, String usbId, String serialNumber) {

  /** Matches the ports that have one of these USB ids. */
  public static Predicate<Port> withUsbId(String... usbIds) {
    List<String> ids = List.of(usbIds);
    return port -> !port.usbId.isEmpty() && ids.stream().anyMatch(port.usbId::equalsIgnoreCase);
  }

  /** The end of a message that helps to choose among ports. */
  public static String choices(List<Port> ports) {
    return ports.isEmpty()
        ? "this computer has no serial ports now"
        : ports.stream().map(Port::label).collect(Collectors.joining(", ", "the ports are ", ""));
  }

  private String label() {
    String known = (description + " " + usbId).replaceAll("\\p{Cc}", " ").strip();
    return known.isEmpty() ? path : path + " (" + known + ")";
  }
}
