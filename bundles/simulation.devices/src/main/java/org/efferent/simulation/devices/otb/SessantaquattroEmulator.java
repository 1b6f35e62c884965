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

/** Puts an emulated Sessantaquattro, plain or plus, on a wearer. It has the 16-bit modes only. */
@Component
public final class SessantaquattroEmulator extends NetworkEmulator implements Emulator {
  /** Called by the framework. */
  public SessantaquattroEmulator() {
    this(new LoopbackNetwork());
  }

  /** On a network of a test's own. */
  public SessantaquattroEmulator(EmulatedNetwork network) {
    super(network, "efferent.source.sessantaquattro");
  }

  @Override
  protected void switchOn(
      Map<String, Object> settings,
      ElectrodeProbe probe,
      int channels,
      Map<String, EmulatedNetwork.Endpoint> ports)
      throws IOException {
    int extra = Boolean.TRUE.equals(settings.get("plus")) ? 8 : 4;
    ports.put(
        "port",
        network.dial(
            new EmulatedOtb(
                2,
                ByteOrder.BIG_ENDIAN,
                bytes -> obey(bytes.getShort(0), extra),
                probe,
                channels)));
  }

  private static Optional<EmulatedOtb.Mode> obey(int word, int extra) {
    int detection = (word >> 8) & 7;
    if ((word & 0x80B0) != 0 || detection > 2) {
      return Optional.empty();
    }
    int electrodes = (detection == 1 ? 4 : 8) << ((word >> 11) & 3);
    return Optional.of(
        (word & 1) == 0
            ? EmulatedOtb.Mode.STOPPED
            : EmulatedOtb.Mode.wireless(500 << ((word >> 13) & 3), electrodes, extra));
  }
}
