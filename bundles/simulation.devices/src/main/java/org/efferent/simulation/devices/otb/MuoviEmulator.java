package org.efferent.simulation.devices.otb;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.device.Emulator;
import org.efferent.serial.tcp.EmulatedNetwork;
import org.efferent.simulation.devices.ElectrodeProbe;
import org.efferent.simulation.devices.LoopbackNetwork;
import org.efferent.simulation.devices.NetworkEmulator;
import org.osgi.service.component.annotations.Component;

/** Puts an emulated Muovi, plain or plus, on a wearer. It has the monopolar EMG mode only. */
@Component
public final class MuoviEmulator extends NetworkEmulator implements Emulator {
  /** Called by the framework. */
  public MuoviEmulator() {
    this(new LoopbackNetwork());
  }

  /** On a network of a test's own. */
  public MuoviEmulator(EmulatedNetwork network) {
    super(network, "efferent.source.muovi");
  }

  @Override
  protected void switchOn(
      Map<String, Object> settings,
      ElectrodeProbe probe,
      int channels,
      Map<String, EmulatedNetwork.Endpoint> ports)
      throws IOException {
    int electrodes = Boolean.TRUE.equals(settings.get("plus")) ? 64 : 32;
    ports.put(
        "port",
        network.dial(
            new EmulatedOtb(
                1,
                ByteOrder.BIG_ENDIAN,
                bytes -> obey(bytes.get(0), electrodes),
                probe,
                channels)));
  }

  private static Optional<EmulatedOtb.Mode> obey(int command, int electrodes) {
    return switch (command) {
      case 0x09 -> Optional.of(EmulatedOtb.Mode.wireless(2000, electrodes, 6));
      case 0x08 -> Optional.of(EmulatedOtb.Mode.STOPPED);
      default -> Optional.empty();
    };
  }
}
