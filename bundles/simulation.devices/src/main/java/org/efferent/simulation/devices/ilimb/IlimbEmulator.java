package org.efferent.simulation.devices.ilimb;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.device.Emulator;
import org.efferent.serial.EmulatedPorts;
import org.efferent.simulation.devices.SerialEmulator;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Plays an i-Limb in a demo. */
@Component
public final class IlimbEmulator extends SerialEmulator implements Emulator {
  /** Called by the framework. */
  @Activate
  public IlimbEmulator(@Reference EmulatedPorts ports) {
    super(ports, "efferent.actuator.ilimb");
  }

  @Override
  public Emulation start(Map<String, Object> settings, Wearer wearer) throws IOException {
    return plugIn(new EmulatedIlimb());
  }
}
