package org.efferent.simulation.devices.maestro;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.device.Emulator;
import org.efferent.serial.EmulatedPorts;
import org.efferent.simulation.devices.SerialEmulator;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Plays an orthosis's Maestro in a demo: the largest model, set up to allow any travel. */
@Component
public final class MaestroEmulator extends SerialEmulator implements Emulator {
  /** Called by the framework. */
  @Activate
  public MaestroEmulator(@Reference EmulatedPorts ports) {
    super(ports, "efferent.actuator.orthosis");
  }

  @Override
  public Emulation start(Map<String, Object> settings, Wearer wearer) throws IOException {
    EmulatedMaestro board = new EmulatedMaestro(24);
    board.limitPulses(64, 3280);
    return plugIn(board);
  }
}
