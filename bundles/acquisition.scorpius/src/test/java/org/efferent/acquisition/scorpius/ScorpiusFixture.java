package org.efferent.acquisition.scorpius;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Settings;
import org.efferent.api.device.Acquisition;
import org.efferent.simulation.devices.scorpius.ScorpiusUnit;
import org.efferent.testkit.FakeClock;
import org.efferent.testkit.serial.Cable;
import org.efferent.testkit.serial.FakePorts;

/** The driver on a fake clock, with units of one channel that carries the true time. */
final class ScorpiusFixture {
  /** The time runs up to this many sample periods and down again, so that it fits in a sample. */
  private static final int PEAK = 1 << 16;

  final FakeClock clock = new FakeClock();
  final List<ScorpiusUnit> units = new ArrayList<>();
  final List<Cable> cables = new ArrayList<>();
  final Acquisition acquisition;
  final Block block;

  /** The furthest apart in true time, in samples, that one frame's channels have been. */
  double worstSkew;

  /** The longest, in samples, that a block's newest frame took to come out. */
  double worstDelay;

  long frames;
  long next;

  ScorpiusFixture(Map<String, ?> changes, double clumpMs, double... ppm) throws IOException {
    Map<String, Object> values =
        new HashMap<>(
            Map.of(
                "units", ppm.length, "unit.channels", 1, "sample.bytes", 3, "scale.uv", 1 / 64.0));
    values.putAll(changes);
    FakePorts ports = new FakePorts(clock, 1);
    for (double error : ppm) {
      ScorpiusUnit unit =
          new ScorpiusUnit(
              Settings.complete(Scorpius.Config.class, values),
              error,
              (nanos, into) -> {
                into[0] = trueTime(nanos);
                return true;
              });
      Cable cable = ports.plugIn(unit);
      cable.clump(clumpMs, 0.3);
      units.add(unit);
      cables.add(cable);
      clock.sleep(123_456_789);
    }
    values.put("port", cables.stream().map(Cable::port).toList());
    Scorpius.Config settings = Settings.bind(Scorpius.Config.class, values);
    block = new Block(new Scorpius(ports).describe(settings), 256);
    acquisition = new Scorpius(ports).open(settings, clock);
  }

  private static float trueTime(long nanos) {
    return Math.abs(((nanos * 64 / 100_000) & (128L * PEAK - 1)) - 64L * PEAK) / 64f;
  }

  void run(double seconds) throws IOException {
    long end = clock.nanos() + (long) (seconds * 1e9);
    while (clock.nanos() < end) {
      block.clear();
      acquisition.read(block);
      for (int i = 0; i < block.size(); i++) {
        if (block.sample(i) < next) {
          throw new AssertionError("the index went back to " + block.sample(i));
        }
        next = block.sample(i) + 1;
        float[] frame = block.frame(i);
        for (int u = 1; u < frame.length; u++) {
          worstSkew = Math.max(worstSkew, Math.abs(frame[u] - frame[0]));
        }
      }
      frames += block.size();
      if (block.size() > 0) {
        float newest = block.frame(block.size() - 1)[0];
        worstDelay = Math.max(worstDelay, Math.abs(trueTime(clock.nanos()) - newest));
      }
    }
  }

  /** Runs, and then forgets the worst figures so far. */
  void settle(double seconds) throws IOException {
    run(seconds);
    worstSkew = 0;
    worstDelay = 0;
  }

  long count(String detail) {
    return (Long) acquisition.details().get(detail);
  }
}
