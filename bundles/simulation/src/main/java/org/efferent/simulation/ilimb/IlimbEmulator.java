package org.efferent.simulation.ilimb;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.device.Emulator;
import org.efferent.serial.EmulatedPorts;
import org.efferent.simulation.Plugged;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Plays an i-Limb in a demo. */
@Component
public final class IlimbEmulator implements Emulator {
  private final EmulatedPorts ports;

  /** Called by the framework. */
  @Activate
  public IlimbEmulator(@Reference EmulatedPorts ports) {
    this.ports = ports;
  }

  @Override
  public String device() {
    return "efferent.actuator.ilimb";
  }

  @Override
  public Emulation start(Map<String, Object> settings, Wearer wearer) throws IOException {
    return new Plugged(ports.plugIn(new EmulatedIlimb()));
  }
}
