package org.efferent.simulation.devices.imu;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.Signal;
import org.efferent.api.device.Emulator;
import org.efferent.serial.EmulatedPorts;
import org.efferent.simulation.devices.SerialEmulator;
import org.efferent.simulation.devices.SharedWearer;
import org.efferent.simulation.devices.imu.EmulatedSketch.Style;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Prints a wearer's samples as stamped lines, with the prefix and scale that the driver expects.
 */
@Component
public final class SketchEmulator extends SerialEmulator implements Emulator {
  /** Called by the framework. */
  @Activate
  public SketchEmulator(@Reference EmulatedPorts ports) {
    super(ports, "efferent.source.text");
  }

  @Override
  public Emulation start(Map<String, Object> settings, Wearer wearer) throws IOException {
    Signal signal = wearer.signal();
    float scale = settings.get("scale") instanceof Number number ? number.floatValue() : 1;
    String prefix = settings.getOrDefault("prefix", "") + " ";
    SharedWearer body = new SharedWearer(wearer);
    SensorInput unscaled =
        (nanos, into) -> {
          boolean measured = body.measure(nanos, 0, into);
          for (int c = 0; c < into.length; c++) {
            into[c] /= scale;
          }
          return measured;
        };
    return plugIn(
        new EmulatedSketch(unscaled, signal.width(), signal.rateHz(), Style.STAMPED, prefix),
        body::close);
  }
}
