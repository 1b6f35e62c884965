package org.efferent.testkit.serial;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.efferent.api.Clock;
import org.efferent.serial.EmulatedDevice;
import org.efferent.serial.EmulatedPorts;
import org.efferent.serial.Line;
import org.efferent.serial.Link;
import org.efferent.serial.Port;
import org.efferent.serial.SerialPorts;

/**
 * Ports with emulated devices on them and no threads. Devices catch up with the clock whenever a
 * port is used, and a read that would wait sleeps on the clock. One thread at a time may use it.
 */
public final class FakePorts implements SerialPorts, EmulatedPorts {
  private final Clock clock;
  private final SplittableRandom seeds;
  private final List<Cable> cables = new ArrayList<>();

  /** Ports whose faults all follow from a seed. */
  public FakePorts(Clock clock, long seed) {
    this.clock = clock;
    seeds = new SplittableRandom(seed);
  }

  /** Plugs a device into the next of {@code fake1}, {@code fake2} and so on. */
  @Override
  public Cable plugIn(EmulatedDevice device) {
    return plugIn(new Port("fake" + (cables.size() + 1), "", "", ""), device);
  }

  /** Plugs a device into a port of the test's own description. */
  public Cable plugIn(Port port, EmulatedDevice device) {
    Cable cable = new Cable(this, clock, port, device, seeds.split());
    cables.add(cable);
    cable.advance(clock.nanos());
    return cable;
  }

  /** The cable last plugged into a port, such as one that an emulator chose. */
  public Cable cable(String port) {
    return cables.stream().filter(c -> c.port().equals(port)).reduce((a, b) -> b).orElseThrow();
  }

  /** Brings every device up to the clock, as for a test of a device's own time-out. */
  public void advance() {
    long now = clock.nanos();
    for (int i = 0; i < cables.size(); i++) {
      cables.get(i).advance(now);
    }
  }

  @Override
  public List<Port> list() {
    return cables.stream().filter(Cable::isPluggedIn).map(Cable::description).toList();
  }

  @Override
  public Link open(String port, Line line) throws IOException {
    advance();
    for (Cable cable : cables) {
      if (cable.isPluggedIn() && cable.port().equals(port)) {
        return cable.open(line);
      }
    }
    throw new IOException(
        "there is no port \"" + port + "\"; plug the device in; " + Port.choices(list()));
  }
}
