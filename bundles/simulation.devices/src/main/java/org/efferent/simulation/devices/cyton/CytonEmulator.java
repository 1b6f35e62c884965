package org.efferent.simulation.devices.cyton;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.device.Emulator;
import org.efferent.serial.EmulatedPorts;
import org.efferent.simulation.devices.PortEmulation;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Puts an emulated Cyton on a wearer, with a Daisy if the driver wants one. */
@Component
public final class CytonEmulator implements Emulator {
  private final EmulatedPorts ports;

  /** Called by the framework. */
  @Activate
  public CytonEmulator(@Reference EmulatedPorts ports) {
    this.ports = ports;
  }

  @Override
  public String device() {
    return "efferent.source.cyton";
  }

  @Override
  public Emulation start(Map<String, Object> settings, Wearer wearer) throws IOException {
    ElectrodeLeads leads = new ElectrodeLeads(settings, wearer);
    EmulatedCyton board = new EmulatedCyton(leads);
    board.daisy(Boolean.TRUE.equals(settings.get("daisy")));
    return PortEmulation.plugIn(ports, board, leads::close);
  }
}
