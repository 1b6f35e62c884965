package org.efferent.simulation.devices.myo;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.device.Emulator;
import org.efferent.serial.EmulatedPorts;
import org.efferent.simulation.devices.SerialEmulator;
import org.efferent.simulation.devices.SharedWearer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Puts an emulated Myo on a wearer. */
@Component
public final class MyoEmulator extends SerialEmulator implements Emulator {
  /** Made up, to fit a simulated wearer in eight bits: the real armband's is not documented. */
  private static final double MICROVOLTS_A_COUNT = 6;

  /** Called by the framework. */
  @Activate
  public MyoEmulator(@Reference EmulatedPorts ports) {
    super(ports, "efferent.source.myo");
  }

  /** The driver is given the scale too, so that its signal matches the wearer's rehearsals. */
  @Override
  public Emulation start(Map<String, Object> settings, Wearer wearer) throws IOException {
    boolean inMicrovolts = wearer.signal().channels().get(0).unit().equals("uV");
    double given = Double.parseDouble(String.valueOf(settings.get("scale")));
    double scale = given == 1 && inMicrovolts ? MICROVOLTS_A_COUNT : given;
    SharedWearer shared = new SharedWearer(wearer);
    EmulatedMyo myo = new EmulatedMyo((nanos, into) -> shared.measure(nanos, 0, into), scale);
    PortEmulation plugged = (PortEmulation) plugIn(myo, shared::close);
    return new PortEmulation(
        plugged.plug(),
        Map.of("port", plugged.plug().port(), "armband", EmulatedMyo.ADDRESS, "scale", scale),
        plugged.release());
  }
}
