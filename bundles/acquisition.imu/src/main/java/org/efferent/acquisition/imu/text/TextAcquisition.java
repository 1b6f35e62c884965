package org.efferent.acquisition.imu.text;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.SampleClock;
import org.efferent.serial.Link;
import org.jspecify.annotations.Nullable;

/** Turns the lines that have the sender's layout into samples. It never writes to the port. */
final class TextAcquisition implements Acquisition {
  private static final int WAIT_MS = 40;

  /** A sketch that waits a whole period after each line runs slower than its rate says. */
  private static final double MOST_SLOW = 0.1;

  private final Link link;
  private final Clock clock;
  private final String port;
  private final String prefix;
  private final int channels;
  private final double scale;
  private final double patienceNanos;
  private final LineSplitter lines;
  private final LineLayout layout;
  private final @Nullable LostLineDetector stamps;
  private final AtomicLong skipped = new AtomicLong();
  private long index = -1;
  private long sampledNanos;

  TextAcquisition(Link link, Clock clock, String port, TextSource.Config settings)
      throws IOException {
    this.link = link;
    this.clock = clock;
    this.port = port;
    prefix = settings.prefix().strip();
    channels = settings.channels();
    scale = settings.scale();
    patienceNanos = 1e9 + 3e9 / settings.rate_hz();
    lines = new LineSplitter(link);
    layout = LineLayout.learn(lines, settings, clock, port);
    sampledNanos = clock.nanos();
    stamps =
        layout.stampStep() > 0
            ? new LostLineDetector(layout, settings.rate_hz(), sampledNanos)
            : null;
  }

  @Override
  public boolean read(Block samples) throws IOException {
    String line = lines.next(WAIT_MS);
    for (int room = samples.capacity(); line != null; line = --room > 0 ? lines.next(0) : null) {
      if (line.startsWith(prefix) && !take(line.substring(prefix.length()), samples)) {
        skipped.incrementAndGet();
      }
    }
    if (samples.size() > 0) {
      sampledNanos = clock.nanos();
    } else if (clock.nanos() - sampledNanos > patienceNanos) {
      throw new IOException(port + " stopped sending samples; check the board's power and range");
    }
    return true;
  }

  private boolean take(String line, Block samples) {
    ParsedLine reading = ParsedLine.of(line, channels);
    if (!reading.shape().equals(layout.shape())) {
      return false;
    }
    List<Double> numbers = reading.numbers();
    long advance = stamps == null ? 1 : stamps.advance(numbers.get(0), link.arrivalNanos());
    if (advance == 0) {
      return false;
    }
    index = index < 0 ? 0 : index + advance;
    float[] sample = samples.add(index);
    for (int c = 0; c < channels; c++) {
      float value = (float) (scale * numbers.get(numbers.size() - channels + c));
      sample[c] = Float.isFinite(value) ? value : Float.NaN;
    }
    return true;
  }

  @Override
  public long arrivalNanos(long nowNanos) {
    return link.arrivalNanos();
  }

  @Override
  public SampleClock sampleClock() {
    return SampleClock.device(MOST_SLOW, stamps != null);
  }

  @Override
  public Map<String, Object> details() {
    return Map.of("stamped", stamps != null, "skipped", skipped.get());
  }

  @Override
  public void close() {
    link.close();
  }
}
