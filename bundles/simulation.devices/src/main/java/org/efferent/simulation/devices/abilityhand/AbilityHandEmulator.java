package org.efferent.simulation.devices.abilityhand;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.device.Emulator;
import org.efferent.serial.EmulatedPorts;
import org.efferent.simulation.devices.SerialEmulator;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Plays an Ability Hand in a demo. */
@Component
public final class AbilityHandEmulator extends SerialEmulator implements Emulator {
  /** Called by the framework. */
  @Activate
  public AbilityHandEmulator(@Reference EmulatedPorts ports) {
    super(ports, "efferent.actuator.abilityhand");
  }

  @Override
  public Emulation start(Map<String, Object> settings, Wearer wearer) throws IOException {
    int address =
        settings.get("address") instanceof Integer set ? set : EmulatedAbilityHand.ADDRESS;
    return plugIn(new EmulatedAbilityHand(address));
  }
}
