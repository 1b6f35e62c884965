package org.efferent.simulation.devices.imu;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Emulator;
import org.efferent.serial.EmulatedPorts;
import org.efferent.simulation.devices.SerialEmulator;
import org.efferent.simulation.devices.SharedWearer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Straps an emulated BNO055 to a wearer who gives linear acceleration. */
@Component
public final class Bno055Emulator extends SerialEmulator implements Emulator {
  /** Called by the framework. */
  @Activate
  public Bno055Emulator(@Reference EmulatedPorts ports) {
    super(ports, "efferent.source.bno055");
  }

  @Override
  public Emulation start(Map<String, Object> settings, Wearer wearer) throws IOException {
    if (!List.of("linear").equals(settings.get("quantities"))) {
      throw new RefusedException(
          "the emulated BNO055 feels only linear acceleration; set quantities to linear");
    }
    SharedWearer wrist = new SharedWearer(wearer);
    return plugIn(new EmulatedBno055((nanos, into) -> wrist.measure(nanos, 0, into)), wrist::close);
  }
}
