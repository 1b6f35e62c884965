package org.efferent.simulation.devices.trigno;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.efferent.api.device.Emulator;
import org.efferent.serial.tcp.EmulatedNetwork;
import org.efferent.simulation.devices.ElectrodeProbe;
import org.efferent.simulation.devices.LoopbackNetwork;
import org.efferent.simulation.devices.NetworkEmulator;
import org.osgi.service.component.annotations.Component;

/** Puts emulated Trigno sensors on a wearer, paired as the driver expects them. */
@Component
public final class TrignoEmulator extends NetworkEmulator implements Emulator {
  /** Called by the framework. */
  public TrignoEmulator() {
    this(new LoopbackNetwork());
  }

  /** On a network of a test's own. */
  public TrignoEmulator(EmulatedNetwork network) {
    super(network, "efferent.source.trigno");
  }

  @Override
  protected void switchOn(
      Map<String, Object> settings,
      ElectrodeProbe probe,
      int channels,
      Map<String, EmulatedNetwork.Endpoint> ports)
      throws IOException {
    List<String> sensors = items(settings, "sensors");
    List<String> counts = items(settings, "sensor.channels");
    double rateHz = Double.parseDouble(String.valueOf(settings.get("rate.hz")));
    EmulatedTrigno utility = new EmulatedTrigno(probe, rateHz);
    for (int s = 0; s < sensors.size(); s++) {
      utility.pair(
          Integer.parseInt(sensors.get(s)), counts.isEmpty() ? 1 : Integer.parseInt(counts.get(s)));
    }
    ports.put("port", network.listen(utility));
    ports.put("data.port", network.listen(utility.dataPort()));
  }
}
