package org.efferent.recording.xdf;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.efferent.recording.HeaderLimits;
import org.jspecify.annotations.Nullable;

/** The numbers beside the samples of Efferent's own files. Each frame holds until the next. */
final class HeldValues implements AutoCloseable {
  private final double rateHz;
  private final Map<XdfStream, int[]> places = new HashMap<>();
  private final float[] values;
  private final @Nullable SampleReader frames;
  private boolean started;
  private boolean waiting;

  HeldValues(XdfContents contents, List<XdfStream> feeds, double rateHz) {
    this.rateHz = rateHz;
    List<String> names = names(contents, feeds);
    for (XdfStream feed : feeds) {
      places.put(feed, feed.channelNames().stream().mapToInt(names::indexOf).toArray());
    }
    values = new float[names.size()];
    Arrays.fill(values, Float.NaN);
    frames = feeds.isEmpty() ? null : new SampleReader(contents, feeds);
  }

  /** Every name that any of the streams has, since a new stream starts when the names change. */
  static List<String> names(XdfContents contents, List<XdfStream> feeds) {
    List<String> names =
        feeds.stream()
            .flatMap(feed -> feed.channelNames().stream())
            .distinct()
            .limit(HeaderLimits.CHANNELS + 1L)
            .toList();
    HeaderLimits.count(contents.file(), names.size(), "channels", HeaderLimits.CHANNELS);
    return names;
  }

  /** The values at an index, which must be no less than the last asked for. */
  float[] at(long index) {
    if (frames == null) {
      return values;
    }
    if (!started) {
      started = true;
      waiting = frames.next();
    }
    while (waiting && Math.round(frames.seconds() * rateHz) <= index) {
      Arrays.fill(values, Float.NaN);
      frames.read(values, Objects.requireNonNull(places.get(frames.feed())));
      waiting = frames.next();
    }
    return values;
  }

  List<String> notices() {
    return frames == null ? List.of() : frames.notices();
  }

  @Override
  public void close() {
    if (frames != null) {
      frames.close();
    }
  }
}
