package org.efferent.actuator.orthosis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.efferent.serial.Port;

/**
 * Tells a Maestro's command port from its TTL port, which has the same USB id and would pass our
 * bytes on to whatever is wired to it.
 *
 * @param terminals where Linux describes its serial ports
 */
record CommandPort(Path terminals) implements Predicate<Port> {
  private static final Predicate<Port> MAESTRO =
      Port.withUsbId("1ffb:0089", "1ffb:008a", "1ffb:008b", "1ffb:008c");

  @Override
  public boolean test(Port port) {
    return MAESTRO.test(port)
        && (port.description().contains("Command Port") || isFirstInterface(port.path()));
  }

  private boolean isFirstInterface(String path) {
    try {
      Path device = terminals.resolve(path.substring(path.lastIndexOf('/') + 1)).resolve("device");
      return Files.readString(device.resolve("bInterfaceNumber")).strip().equals("00");
    } catch (IOException | InvalidPathException notLinux) {
      return false;
    }
  }
}
