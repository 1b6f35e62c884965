package org.efferent.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.efferent.serial.Port;

/**
 * What {@code devices} prints.
 *
 * @param ports the computer's serial ports
 */
public record SerialPortList(List<Device> ports) {

  /** A port, and a guess at what is on it, which is empty if its USB id gives no hint. */
  public record Device(
      String port, String description, String usbId, String serialNumber, String likely) {}

  static SerialPortList of(List<Port> ports) {
    return new SerialPortList(
        ports.stream()
            .map(p -> new Device(p.path(), p.description(), p.usbId(), p.serialNumber(), likely(p)))
            .toList());
  }

  /** A table with a header, or nothing if there are no ports. */
  List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    for (Device device : ports) {
      rows.add(
          Stream.of(
                  device.port, device.description, device.usbId, device.serialNumber, device.likely)
              .map(cell -> cell.isEmpty() ? "-" : cell)
              .toList());
    }
    if (!rows.isEmpty()) {
      rows.add(0, List.of("port", "description", "USB id", "serial number", "likely"));
    }
    return rows;
  }

  private static String likely(Port port) {
    return switch (port.usbId()) {
      case "0403:6015" -> "OpenBCI Cyton dongle, or another FTDI FT-X adapter";
      case "2458:0001" -> "Myo dongle, or another Bluegiga BLED112";
      case "1ffb:0089", "1ffb:008a", "1ffb:008b", "1ffb:008c" -> "Pololu Maestro";
      case "10c4:ea60", "1a86:7523", "1a86:55d4" -> "ESP32 or Arduino board, or a USB adapter";
      default ->
          switch (port.usbId().replaceFirst(":.*", "")) {
            case "0403" -> "a device with an FTDI adapter";
            case "2341", "2a03" -> "Arduino board";
            case "303a" -> "ESP32 board";
            default -> "";
          };
    };
  }
}
