package org.efferent.simulation.devices.otb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.efferent.api.device.Emulator;
import org.efferent.serial.tcp.EmulatedNetwork;
import org.efferent.simulation.devices.ElectrodeProbe;
import org.efferent.simulation.devices.LoopbackNetwork;
import org.efferent.simulation.devices.NetworkEmulator;
import org.osgi.service.component.annotations.Component;

/** Puts an emulated Quattrocento on a wearer, whose channels go to the inputs in use, in order. */
@Component
public final class QuattrocentoEmulator extends NetworkEmulator implements Emulator {
  private static final int[] RATES_HZ = {512, 2048, 5120, 10_240};
  private static final Double EMG_UV = 5e6 / 65_536 / 150;
  private static final Double AUX_MV = 5e3 / 65_536 / 0.5;

  /** Called by the framework. */
  public QuattrocentoEmulator() {
    this(new LoopbackNetwork());
  }

  /** On a network of a test's own. */
  public QuattrocentoEmulator(EmulatedNetwork network) {
    super(network, "efferent.source.quattrocento");
  }

  @Override
  protected void switchOn(
      Map<String, Object> settings,
      ElectrodeProbe probe,
      int channels,
      Map<String, EmulatedNetwork.Endpoint> ports)
      throws IOException {
    List<String> inputs = items(settings, "inputs");
    ports.put(
        "port",
        network.listen(
            new EmulatedOtb(
                40, ByteOrder.LITTLE_ENDIAN, bytes -> obey(bytes, inputs), probe, channels)));
  }

  private static Optional<EmulatedOtb.Mode> obey(ByteBuffer command, List<String> inputs) {
    int first = command.get(0);
    if ((first & 0x80) == 0 || !hasRightCrc(command)) {
      return Optional.empty();
    }
    if ((first & 1) == 0) {
      return Optional.of(EmulatedOtb.Mode.STOPPED);
    }
    int banks = ((first >> 1) & 3) + 1;
    List<String> sockets = new ArrayList<>();
    for (int in = 1; in <= 2 * banks; in++) {
      sockets.addAll(Collections.nCopies(16, "IN" + in));
    }
    for (int in = 1; in <= banks; in++) {
      sockets.addAll(Collections.nCopies(64, "MI" + in));
    }
    int aux = sockets.size();
    List<Integer> columns = new ArrayList<>();
    for (String input : inputs) {
      IntStream.range(0, aux)
          .filter(c -> sockets.get(c).equalsIgnoreCase(input))
          .forEach(columns::add);
    }
    IntStream.range(aux, aux + 16).forEach(columns::add);
    return Optional.of(
        new EmulatedOtb.Mode(
            RATES_HZ[(first >> 3) & 3],
            aux + 24,
            aux + 16,
            columns,
            c -> c < aux ? EMG_UV : AUX_MV));
  }

  /** Bit by bit, a message followed by its own CRC-8/MAXIM leaves nothing. */
  private static boolean hasRightCrc(ByteBuffer command) {
    int register = 0;
    for (int bit = 0; bit < 8 * command.capacity(); bit++) {
      int feedback = (register ^ (command.get(bit / 8) >> (bit % 8))) & 1;
      register = (register >> 1) ^ (feedback * 0x8C);
    }
    return register == 0;
  }
}
