package org.efferent.simulation;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.device.Emulator.Emulation;
import org.efferent.serial.EmulatedDevice;
import org.efferent.serial.EmulatedPorts;
import org.efferent.serial.EmulatedPorts.Plug;

/**
 * An emulated device on one serial port and on a wearer.
 *
 * @param plug its cable
 * @param release closes the wearer
 */
public record Worn(Plug plug, Runnable release) implements Emulation {

  /** Plugs a device in, or releases its wearer if that fails. */
  public static Worn plugIn(EmulatedPorts ports, EmulatedDevice device, Runnable release)
      throws IOException {
    try {
      return new Worn(ports.plugIn(device), release);
    } catch (IOException | RuntimeException failed) {
      release.run();
      throw failed;
    }
  }

  @Override
  public Map<String, Object> settings() {
    return Map.of("port", plug.port());
  }

  @Override
  public void close() {
    plug.close();
    release.run();
  }
}
