package org.efferent.simulation.devices;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.device.Emulator.Emulation;
import org.efferent.serial.EmulatedDevice;
import org.efferent.serial.EmulatedPorts;
import org.efferent.serial.EmulatedPorts.Plug;

/**
 * An emulated device on one serial port.
 *
 * @param plug its cable
 * @param release closes the wearer that it measures, if any
 */
public record PortEmulation(Plug plug, Runnable release) implements Emulation {

  /** A device that measures no wearer. */
  public PortEmulation(Plug plug) {
    this(plug, () -> {});
  }

  /** Plugs a device in, or releases its wearer if that fails. */
  public static PortEmulation plugIn(EmulatedPorts ports, EmulatedDevice device, Runnable release)
      throws IOException {
    try {
      return new PortEmulation(ports.plugIn(device), release);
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
