package org.efferent.acquisition.otb;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Function;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Emulator;
import org.efferent.api.device.Source;
import org.efferent.serial.tcp.EmulatedNetwork;
import org.efferent.serial.tcp.TcpLinks;
import org.efferent.testkit.FakeClock;
import org.efferent.testkit.serial.Cable;
import org.efferent.testkit.serial.FakeNetwork;
import org.efferent.testkit.serial.FakePorts;
import org.efferent.testkit.serial.SourceCapture;
import org.efferent.testkit.serial.TappedDevice;

/** A driver and its emulator on a fake clock. Channel c of sample i is 10c + i % 10 microvolts. */
final class OtbFixture<S extends Annotation> {
  final FakeClock clock = new FakeClock();
  final Signal signal;
  final Map<String, Object> settings;
  TappedDevice device;
  Cable cable;

  private final Source<S> source;

  OtbFixture(
      Function<TcpLinks, Source<S>> driver,
      Function<EmulatedNetwork, Emulator> emulator,
      long seed,
      Map<String, Object> given)
      throws IOException {
    FakePorts ports = new FakePorts(clock, seed);
    FakeNetwork network =
        new FakeNetwork(ports)
            .through(
                plugged -> {
                  device = new TappedDevice(plugged);
                  cable = ports.plugIn(device);
                  return cable;
                });
    source = driver.apply(network);
    settings = new HashMap<>(Settings.complete(source.settings(), given));
    signal = source.describe(Settings.bind(source.settings(), settings));
    settings.putAll(emulator.apply(network).start(settings, new Sawtooth(signal)).settings());
  }

  Acquisition open() throws IOException {
    return source.open(Settings.bind(source.settings(), settings), clock);
  }

  SourceCapture read(Acquisition stream, int ms) throws IOException {
    return new SourceCapture().read(stream, signal, clock, ms);
  }

  /** Gives the driver these rows in the place of the emulator's. */
  SourceCapture decode(Acquisition stream, String... rows) throws IOException {
    device.silence();
    cable.inject(HexFormat.of().parseHex(String.join("", rows)));
    return read(stream, 10);
  }

  record Sawtooth(Signal signal) implements Emulator.Wearer {
    @Override
    public Acquisition open(Clock clock) {
      return new Acquisition() {
        private long made;

        @Override
        public boolean read(Block samples) {
          float[] frame = samples.add(made);
          for (int c = 0; c < frame.length; c++) {
            frame[c] = 10 * c + made % 10;
          }
          made++;
          return true;
        }

        @Override
        public void close() {}
      };
    }
  }
}
