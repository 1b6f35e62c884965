package org.efferent.acquisition.cyton;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Settings;
import org.efferent.api.device.Acquisition;
import org.efferent.serial.Port;
import org.efferent.simulation.devices.cyton.EmulatedCyton;
import org.efferent.testkit.FakeClock;
import org.efferent.testkit.serial.Cable;
import org.efferent.testkit.serial.FakePorts;

/** The driver and an emulated board on a fake clock. Channel 1 reads the time, 1 uV a ms. */
final class CytonFixture {
  record Sample(long index, float[] values, long readNanos, long arrivalNanos) {
    double ageMs() {
      return readNanos / 1e6 - values[0];
    }
  }

  final FakeClock clock = new FakeClock();
  final FakePorts ports;
  final Cyton cyton;
  final EmulatedCyton board = new EmulatedCyton(CytonFixture::measure);
  final Cable cable;
  final List<Sample> samples = new ArrayList<>();
  final Map<String, Object> settings = new HashMap<>();

  CytonFixture(long seed) {
    ports = new FakePorts(clock, seed);
    cyton = new Cyton(ports);
    cable = ports.plugIn(new Port("dongle", "FT231X USB UART", "0403:6015", ""), board);
  }

  /** Channel 2 holds 0xA0 and 0xC0 in its upper bytes at a gain of 24. */
  private static boolean measure(long nanos, float[] into) {
    for (int c = 0; c < EmulatedCyton.FIRST_AXIS; c++) {
      into[c] = (float) (nanos / 1e6 + 100 * c);
    }
    into[1] = 0xFFA0C080 * 0.02235174f;
    into[EmulatedCyton.FIRST_AXIS] = -0.5f;
    return true;
  }

  Cyton.Config config() {
    return Settings.bind(Cyton.Config.class, settings);
  }

  Acquisition open() throws IOException {
    samples.clear();
    return cyton.open(config(), clock);
  }

  void run(Acquisition stream, int ms) throws IOException {
    Block block = new Block(cyton.describe(config()));
    for (long end = clock.nanos() + ms * 1_000_000L; clock.nanos() < end; block.clear()) {
      stream.read(block);
      long now = clock.nanos();
      for (int i = 0; i < block.size(); i++) {
        samples.add(
            new Sample(block.sample(i), block.frame(i).clone(), now, stream.arrivalNanos(now)));
      }
    }
  }

  Sample last() {
    return samples.get(samples.size() - 1);
  }

  long missing() {
    return last().index() + 1 - samples.size();
  }

  /** How far any sample's index is from the moment that it was taken, in ms. */
  double misplacement(double periodMs) {
    double start = samples.get(0).values()[0];
    return samples.stream()
        .mapToDouble(s -> Math.abs(s.values()[0] - start - s.index() * periodMs))
        .max()
        .orElseThrow();
  }
}
