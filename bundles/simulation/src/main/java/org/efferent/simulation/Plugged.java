package org.efferent.simulation;

import java.util.Map;
import org.efferent.api.device.Emulator.Emulation;
import org.efferent.serial.EmulatedPorts.Plug;

/**
 * An emulated device on one serial port.
 *
 * @param plug its cable
 */
public record Plugged(Plug plug) implements Emulation {

  @Override
  public Map<String, Object> settings() {
    return Map.of("port", plug.port());
  }

  @Override
  public void close() {
    plug.close();
  }
}
