package org.efferent.lab.calibration;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.CommandLayout;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Acquisition;
import org.efferent.engine.assembly.Part;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** Reads a second source on a thread of its own, and opens it again whenever it fails. */
final class GloveReader implements AutoCloseable {
  private static final long STALE_NANOS = 500_000_000;
  private static final long RETRY_NANOS = 500_000_000;
  private static final String SILENT = "it sent nothing";

  private final Part source;
  private final Clock clock;
  private final int[] columns;
  private volatile @Nullable Latest latest;
  private volatile String problem = SILENT;
  private volatile boolean closed;

  private record Latest(float[] fingers, long nanos) {}

  private GloveReader(Part source, Clock clock) {
    this.source = source;
    this.clock = clock;
    columns = columns(source);
  }

  static GloveReader open(Part source, Clock clock) {
    GloveReader glove = new GloveReader(source, clock);
    Thread thread = new Thread(glove::readUntilClosed, "efferent-glove");
    thread.setDaemon(true);
    thread.start();
    return glove;
  }

  /** The channels named for the fingers, or else the first five; a refusal if it has fewer. */
  static int[] columns(Part source) {
    List<String> names =
        source.signal().names().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    List<String> fingers = CommandLayout.FINGERS;
    if (names.size() < fingers.size()) {
      throw new RefusedException(
          "%s has %d channels; a glove needs one for each of five fingers",
          source.id(), names.size());
    }
    return names.containsAll(fingers)
        ? fingers.stream().mapToInt(names::indexOf).toArray()
        : IntStream.range(0, fingers.size()).toArray();
  }

  /** The newest reading, thumb first, unless it is stale. */
  Optional<float[]> fingers() {
    return Optional.ofNullable(latest)
        .filter(newest -> clock.nanos() - newest.nanos <= STALE_NANOS)
        .map(Latest::fingers);
  }

  /** Why there is no reading. */
  String problem() {
    return "the glove failed: " + problem;
  }

  private void readUntilClosed() {
    Block block = new Block(source.signal());
    while (!closed) {
      try (Acquisition acquisition = source.acquire(clock)) {
        while (!closed) {
          block.clear();
          if (!acquisition.read(block)) {
            throw new IOException("it came to its end");
          }
          if (block.size() > 0) {
            take(block.frame(block.size() - 1));
          }
        }
      } catch (IOException | RuntimeException failed) {
        problem = Messages.cause(failed);
        latest = null;
        clock.sleep(RETRY_NANOS);
      }
    }
  }

  private void take(float[] sample) {
    float[] fingers = new float[columns.length];
    for (int f = 0; f < fingers.length; f++) {
      fingers[f] = sample[columns[f]];
      if (!Float.isFinite(fingers[f])) {
        return;
      }
    }
    latest = new Latest(fingers, clock.nanos());
    problem = SILENT;
  }

  @Override
  public void close() {
    closed = true;
  }
}
