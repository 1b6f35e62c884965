package org.efferent.simulation.devices.rehastim;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.device.Emulator;
import org.efferent.serial.EmulatedPorts;
import org.efferent.simulation.devices.SerialEmulator;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Plays a RehaStim2 in a demo, with made-up currents and limits where the user has set none. */
@Component
public final class RehastimEmulator extends SerialEmulator implements Emulator {
  private static final Map<String, String> MADE_UP =
      Map.of(
          "amplitude.ma", "6",
          "max.amplitude.ma", "20",
          "max.width.us", "500",
          "max.charge.uc", "10",
          "max.ramp.ma.per.s", "50",
          "max.on.ms", "60000",
          "min.rest.ms", "1000");

  /** Called by the framework. */
  @Activate
  public RehastimEmulator(@Reference EmulatedPorts ports) {
    super(ports, "efferent.actuator.rehastim");
  }

  @Override
  public Emulation start(Map<String, Object> settings, Wearer wearer) throws IOException {
    EmulatedPorts.Plug plug = ports.plugIn(new EmulatedRehastim());
    Map<String, Object> pointed =
        new HashMap<>(Map.of("port", plug.port(), "doses.port", plug.port()));
    MADE_UP.forEach(
        (key, value) -> {
          if (settings.getOrDefault(key, List.of()).equals(List.of())) {
            pointed.put(key, List.of(value));
          }
        });
    return new PortEmulation(plug, Map.copyOf(pointed), () -> {});
  }
}
