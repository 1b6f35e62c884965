package org.efferent.simulation.devices;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.efferent.api.device.Emulator;
import org.efferent.serial.tcp.EmulatedNetwork;

/** What the emulators of TCP amplifiers share. A component must itself implement the service. */
public abstract class NetworkEmulator implements Emulator {
  protected final EmulatedNetwork network;
  private final String device;

  protected NetworkEmulator(EmulatedNetwork network, String device) {
    this.network = network;
    this.device = device;
  }

  @Override
  public final String device() {
    return device;
  }

  /** Starts the device, and puts each of its endpoints under the setting that names its port. */
  protected abstract void switchOn(
      Map<String, Object> settings,
      ElectrodeProbe probe,
      int channels,
      Map<String, EmulatedNetwork.Endpoint> ports)
      throws IOException;

  @Override
  public final Emulation start(Map<String, Object> settings, Wearer wearer) throws IOException {
    SharedWearer shared = new SharedWearer(wearer);
    TcpEmulation emulation = new TcpEmulation(new HashMap<>(), shared);
    try {
      ElectrodeProbe probe = (nanos, into) -> shared.measure(nanos, 0, into);
      switchOn(settings, probe, wearer.signal().width(), emulation.ports);
      return emulation;
    } catch (IOException | RuntimeException failed) {
      emulation.close();
      throw failed;
    }
  }

  /** A setting that is a list, as text. */
  protected static List<String> items(Map<String, Object> settings, String key) {
    return settings.get(key) instanceof List<?> list
        ? list.stream().map(item -> item.toString().strip()).toList()
        : List.of();
  }

  private record TcpEmulation(Map<String, EmulatedNetwork.Endpoint> ports, SharedWearer wearer)
      implements Emulation {
    @Override
    public Map<String, Object> settings() {
      Map<String, Object> settings = new TreeMap<>(Map.of("address", EmulatedNetwork.ADDRESS));
      ports.forEach((key, endpoint) -> settings.put(key, endpoint.port()));
      return settings;
    }

    @Override
    public void close() {
      ports.values().forEach(endpoint -> endpoint.stop().run());
      wearer.close();
    }
  }
}
