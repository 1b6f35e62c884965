package org.efferent.simulation.devices.cyton;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.device.Emulator;
import org.efferent.serial.EmulatedPorts;
import org.efferent.simulation.devices.SerialEmulator;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Puts an emulated Cyton on a wearer, with a Daisy if the driver wants one. */
@Component
public final class CytonEmulator extends SerialEmulator implements Emulator {
  /** Called by the framework. */
  @Activate
  public CytonEmulator(@Reference EmulatedPorts ports) {
    super(ports, "efferent.source.cyton");
  }

  @Override
  public Emulation start(Map<String, Object> settings, Wearer wearer) throws IOException {
    ElectrodeLeads leads = new ElectrodeLeads(settings, wearer);
    EmulatedCyton board = new EmulatedCyton(leads);
    board.daisy(Boolean.TRUE.equals(settings.get("daisy")));
    return plugIn(board, leads::close);
  }
}
