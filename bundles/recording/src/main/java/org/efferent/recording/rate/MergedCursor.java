package org.efferent.recording.rate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.support.recording.ForwardingCursor;

/** Keeps the cursors of several parts in step with the leading one. */
final class MergedCursor extends ForwardingCursor {
  private final List<PartCursor> parts = new ArrayList<>();
  private final float[] sample;
  private final float[] targets;
  private final float[] auxiliaries;
  private int targetsPlaced;
  private int auxiliariesPlaced;

  MergedCursor(Recording whole, Cursor lead) {
    super(lead);
    sample = new float[whole.signal().width()];
    targets = new float[whole.targets().size()];
    auxiliaries = new float[whole.auxiliaries().size()];
  }

  Cursor lead() {
    return source;
  }

  /** Adds the next part, which starts {@code late} samples after the lead. */
  void add(Recording part, Cursor cursor, long late, int[] channelPlaces) {
    parts.add(new PartCursor(part, cursor, late, channelPlaces));
    targetsPlaced += part.targets().size();
    auxiliariesPlaced += part.auxiliaries().size();
  }

  @Override
  public boolean next() {
    if (!source.next()) {
      return false;
    }
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).copy(source.index());
    }
    return true;
  }

  @Override
  public float[] sample() {
    return sample;
  }

  @Override
  public float[] targets() {
    return targets;
  }

  @Override
  public float[] auxiliaries() {
    return auxiliaries;
  }

  @Override
  public List<String> notices() {
    return parts.stream().flatMap(part -> part.cursor.notices().stream()).distinct().toList();
  }

  @Override
  public void close() {
    parts.stream().filter(part -> !part.leads).forEach(part -> part.cursor.close());
    source.close();
  }

  private final class PartCursor {
    private final Cursor cursor;
    private final boolean leads;
    private final long late;
    private final int[] channelPlaces;
    private final int[] targetPlaces;
    private final int[] auxiliaryPlaces;
    private long at = Long.MIN_VALUE;

    PartCursor(Recording part, Cursor cursor, long late, int[] channelPlaces) {
      this.cursor = cursor;
      this.late = late;
      this.channelPlaces = channelPlaces;
      leads = cursor.equals(source);
      targetPlaces =
          IntStream.range(targetsPlaced, targetsPlaced + part.targets().size()).toArray();
      auxiliaryPlaces =
          IntStream.range(auxiliariesPlaced, auxiliariesPlaced + part.auxiliaries().size())
              .toArray();
    }

    void copy(long index) {
      while (!leads && at < index) {
        at = cursor.next() ? cursor.index() + late : Long.MAX_VALUE;
      }
      boolean present = leads || at == index;
      for (int i = 0; i < channelPlaces.length; i++) {
        sample[channelPlaces[i]] = present ? cursor.sample()[i] : Float.NaN;
      }
      for (int i = 0; i < targetPlaces.length; i++) {
        targets[targetPlaces[i]] = present ? cursor.targets()[i] : Float.NaN;
      }
      for (int i = 0; i < auxiliaryPlaces.length; i++) {
        auxiliaries[auxiliaryPlaces[i]] = present ? cursor.auxiliaries()[i] : Float.NaN;
      }
    }
  }
}
