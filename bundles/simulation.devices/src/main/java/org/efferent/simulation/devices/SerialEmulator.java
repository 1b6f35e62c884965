package org.efferent.simulation.devices;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.device.Emulator;
import org.efferent.serial.EmulatedDevice;
import org.efferent.serial.EmulatedPorts;
import org.efferent.serial.EmulatedPorts.Plug;

/** What the emulators of serial devices share. A component must itself implement the service. */
public abstract class SerialEmulator implements Emulator {
  protected final EmulatedPorts ports;
  private final String device;

  /** A device on its port, the settings that point a driver at it, and what to close after it. */
  public record PortEmulation(Plug plug, Map<String, Object> settings, Runnable release)
      implements Emulation {
    @Override
    public void close() {
      plug.close();
      release.run();
    }
  }

  protected SerialEmulator(EmulatedPorts ports, String device) {
    this.ports = ports;
    this.device = device;
  }

  @Override
  public final String device() {
    return device;
  }

  /** Plugs in a device that measures no wearer. */
  protected final Emulation plugIn(EmulatedDevice emulated) throws IOException {
    return plugIn(emulated, () -> {});
  }

  /** Plugs a device in. Its wearer is released if that fails, or else when it is closed. */
  protected final Emulation plugIn(EmulatedDevice emulated, Runnable release) throws IOException {
    try {
      Plug plug = ports.plugIn(emulated);
      return new PortEmulation(plug, Map.of("port", plug.port()), release);
    } catch (IOException | RuntimeException failed) {
      release.run();
      throw failed;
    }
  }
}
