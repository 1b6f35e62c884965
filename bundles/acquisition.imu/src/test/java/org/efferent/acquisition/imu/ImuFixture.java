package org.efferent.acquisition.imu;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.assertj.core.api.Assertions;
import org.efferent.api.Block;
import org.efferent.api.Settings;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.efferent.testkit.FakeClock;
import org.efferent.testkit.serial.FakePorts;
import org.jspecify.annotations.Nullable;

/** A driver on the first fake port, and the samples that it has given, by index. */
public final class ImuFixture {
  public final FakeClock clock = new FakeClock();
  public final FakePorts ports;
  public final NavigableMap<Long, float[]> samples = new TreeMap<>();
  private @Nullable Acquisition stream;
  private @Nullable Block block;

  public ImuFixture(long seed) {
    ports = new FakePorts(clock, seed);
  }

  /** A probe whose x is the time in seconds. */
  public static boolean time(long nanos, float[] into) {
    into[0] = (float) (nanos / 1e9);
    into[1] = -1;
    into[2] = 0.5f;
    return true;
  }

  public <S extends Annotation> Acquisition open(Source<S> source, Map<String, ?> values)
      throws IOException {
    Map<String, Object> all = new HashMap<>(values);
    all.putIfAbsent("port", "fake1");
    S settings = Settings.bind(source.settings(), all);
    samples.clear();
    block = new Block(source.describe(settings));
    stream = source.open(settings, clock);
    return stream;
  }

  public void run(int ms) throws IOException {
    Block read = Objects.requireNonNull(block);
    for (long end = clock.nanos() + ms * 1_000_000L; clock.nanos() < end; ) {
      read.clear();
      Objects.requireNonNull(stream).read(read);
      for (int i = 0; i < read.size(); i++) {
        Assertions.assertThat(samples.ceilingKey(read.sample(i))).isNull();
        samples.put(read.sample(i), read.frame(i).clone());
      }
    }
  }

  public float[] last() {
    return samples.lastEntry().getValue();
  }

  public long missing() {
    return samples.lastKey() + 1 - samples.size();
  }

  /** How far any sample of {@link #time} lies from its index's moment at 50 Hz, in seconds. */
  public double misplacement() {
    double start = samples.firstEntry().getValue()[0];
    return samples.entrySet().stream()
        .mapToDouble(s -> Math.abs(s.getValue()[0] - start - s.getKey() / 50.0))
        .max()
        .orElseThrow();
  }
}
