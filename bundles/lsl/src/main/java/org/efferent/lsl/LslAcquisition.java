package org.efferent.lsl;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.SampleClock;
import org.jspecify.annotations.Nullable;

/** A stream being received. After its loss the engine opens the source again. */
final class LslAcquisition implements Acquisition {
  /** A pulled cable ends no connection, so only silence shows it. */
  static final int SILENT_SECONDS = 10;

  private static final double WAIT_SECONDS = 0.02;
  private static final int MOST_ROWS = 64;

  /** Many senders state a round rate that their device only comes near. */
  private static final double SLOW = 0.01;

  private final StreamInlet inlet;
  private final StampedIndexes indexes;
  private final @Nullable MarkerCues markers;
  private final Clock clock;
  private final float[] values;
  private final double[] stamps = new double[MOST_ROWS];
  private long heardNanos;

  LslAcquisition(StreamInlet inlet, double gapMs, @Nullable MarkerCues markers, Clock clock) {
    this.inlet = inlet;
    this.markers = markers;
    this.clock = clock;
    indexes = new StampedIndexes(inlet.header.rateHz(), gapMs);
    values = new float[MOST_ROWS * inlet.header.channels()];
    heardNanos = clock.nanos();
  }

  @Override
  public boolean read(Block samples) throws IOException {
    if (take(samples, 1, WAIT_SECONDS) > 0) {
      heardNanos = clock.nanos();
      take(samples, Math.min(MOST_ROWS, samples.capacity() - 1), 0);
    } else if (clock.nanos() - heardNanos > SILENT_SECONDS * 1e9) {
      throw inlet.problem("sends nothing; check its sender and the network");
    }
    return true;
  }

  private int take(Block samples, int most, double seconds) throws IOException {
    int rows = inlet.pull(values, stamps, most, seconds);
    int width = inlet.header.channels();
    for (int row = 0; row < rows; row++) {
      System.arraycopy(values, row * width, samples.add(indexes.next(stamps[row])), 0, width);
    }
    return rows;
  }

  @Override
  public SampleClock sampleClock() {
    return SampleClock.device(SLOW, false);
  }

  @Override
  public Map<String, Object> details() {
    Map<String, Object> details = new TreeMap<>();
    details.put("stream", inlet.header.name());
    details.put("host", inlet.header.host());
    if (markers != null) {
      details.put("markers", markers.status());
    }
    return details;
  }

  @Override
  public void close() {
    if (markers != null) {
      markers.close();
    }
    inlet.close();
  }
}
