package org.efferent.serial.system;

import java.io.IOException;
import java.util.List;
import org.efferent.serial.Line;
import org.efferent.serial.Port;
import org.efferent.support.Messages;

/** What goes wrong with ports, each in one line with its fix. */
final class PortErrors {
  private PortErrors() {}

  static IOException missing(String port, List<Port> ports) {
    return of(
        "there is no port %s; plug the device in, or correct port; %s",
        Messages.quote(port), Port.choices(ports));
  }

  static IOException notSerial(String port) {
    return of("%s is not a serial port; see efferent devices for those there are", port);
  }

  static IOException takenHere(String port) {
    return of("%s is busy with another device of this profile; give each its own port", port);
  }

  static IOException forbidden(String port) {
    return of(
        "permission denied for %s; join its group (sudo usermod -aG dialout $USER) and log in again",
        port);
  }

  static IOException gone(String port) {
    return of("%s was unplugged; check its cable and power", port);
  }

  static IOException stuck(String port) {
    return of("%s takes no more bytes; unplug the device and plug it in again", port);
  }

  static IOException closed(String port) {
    return of("%s is closed; open it again", port);
  }

  /** Explains the system's error number for a port that did not open. */
  static IOException refusal(String port, Line line, int code, boolean windows, List<Port> ports) {
    // Windows says "access denied" of a port that another program has.
    return switch ((windows ? "windows " : "posix ") + code) {
      case "posix 2", "posix 6", "posix 19", "windows 2", "windows 3" -> missing(port, ports);
      case "posix 1", "posix 13" -> forbidden(port);
      case "posix 11", "posix 16", "posix 35", "windows 5", "windows 32" ->
          of("%s is busy; close the program that has it open, such as a serial monitor", port);
      case "posix 25" -> notSerial(port);
      case "posix 22", "windows 87" ->
          of("%s cannot run at %s baud; set a rate that its adapter has", port, line.baud());
      default ->
          of("%s did not open (system error %s); unplug it and plug it in again", port, code);
    };
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private static IOException of(String format, Object... arguments) {
    return new IOException(format.formatted(arguments).replaceAll("\\p{Cc}+", " "));
  }
}
