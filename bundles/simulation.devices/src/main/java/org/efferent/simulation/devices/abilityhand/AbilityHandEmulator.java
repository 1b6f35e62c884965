package org.efferent.simulation.devices.abilityhand;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.device.Emulator;
import org.efferent.serial.EmulatedPorts;
import org.efferent.simulation.devices.PortEmulation;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Plays an Ability Hand in a demo. */
@Component
public final class AbilityHandEmulator implements Emulator {
  private final EmulatedPorts ports;

  /** Called by the framework. */
  @Activate
  public AbilityHandEmulator(@Reference EmulatedPorts ports) {
    this.ports = ports;
  }

  @Override
  public String device() {
    return "efferent.actuator.abilityhand";
  }

  @Override
  public Emulation start(Map<String, Object> settings, Wearer wearer) throws IOException {
    int address =
        settings.get("address") instanceof Integer set ? set : EmulatedAbilityHand.ADDRESS;
    return new PortEmulation(ports.plugIn(new EmulatedAbilityHand(address)));
  }
}
