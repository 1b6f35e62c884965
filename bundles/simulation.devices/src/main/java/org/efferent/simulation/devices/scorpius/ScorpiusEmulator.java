package org.efferent.simulation.devices.scorpius;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.efferent.api.device.Emulator;
import org.efferent.serial.EmulatedPorts;
import org.efferent.serial.EmulatedPorts.Plug;
import org.efferent.simulation.devices.SerialEmulator;
import org.efferent.simulation.devices.SharedWearer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Puts emulated units on a wearer, each with a port and a slightly wrong clock of its own. */
@Component
public final class ScorpiusEmulator extends SerialEmulator implements Emulator {
  private static final double[] CLOCK_PPM = {0, 40, -30, 20};

  /** Called by the framework. */
  @Activate
  public ScorpiusEmulator(@Reference EmulatedPorts ports) {
    super(ports, "efferent.source.scorpius");
  }

  @Override
  public Emulation start(Map<String, Object> settings, Wearer wearer) throws IOException {
    int units = (int) FrameWriter.number(settings, "units");
    int channels = (int) FrameWriter.number(settings, "unit.channels");
    SharedWearer shared = new SharedWearer(wearer);
    UnitsEmulation emulation = new UnitsEmulation(shared, new ArrayList<>());
    try {
      for (int u = 0; u < units; u++) {
        int first = u * channels;
        ScorpiusUnit.Probe probe = (nanos, into) -> shared.measure(nanos, first, into);
        emulation.plugs.add(
            ports.plugIn(new ScorpiusUnit(settings, CLOCK_PPM[u % CLOCK_PPM.length], probe)));
      }
    } catch (IOException | RuntimeException failed) {
      emulation.close();
      throw failed;
    }
    return emulation;
  }

  private record UnitsEmulation(SharedWearer wearer, List<Plug> plugs) implements Emulation {
    @Override
    public Map<String, Object> settings() {
      return Map.of("port", plugs.stream().map(Plug::port).toList());
    }

    @Override
    public void close() {
      plugs.forEach(Plug::close);
      wearer.close();
    }
  }
}
