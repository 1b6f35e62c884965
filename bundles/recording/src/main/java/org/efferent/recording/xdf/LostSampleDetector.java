package org.efferent.recording.xdf;

import java.util.Arrays;
import java.util.List;
import org.efferent.api.RefusedException;

/**
 * Walks a stream's time stamps, and finds where samples were lost. Jitter and stalls make stamps
 * late for a while; only a loss leaves every stamp of the next two seconds late.
 */
final class LostSampleDetector implements AutoCloseable {
  private static final double WINDOW_SECONDS = 2;
  private static final int PROBED = 1 << 16;

  /** A stream this far from its stated rate has no steady clock, so only a pause is a loss. */
  private static final double UNSTEADY = 0.02;

  private static final int PAUSE_PERIODS = 10;

  private final SampleReader samples;
  private final ClockOffsets.Correction clock;
  private final double nominalHz;
  private final int window;
  private final StampRegularity regularity;

  /** A ring of the stamps from the current one to the last that was read. */
  private final double[] stamps;

  /** A ring of the positions in the window that are earlier on the grid than all after them. */
  private final long[] earliest;

  private long head;
  private long tail;
  private long read;
  private long queued;
  private long position = -1;
  private double previous;
  private double lost;

  /** The least lateness in the current half window, and in the one before. */
  private double floor = Double.POSITIVE_INFINITY;

  private double formerFloor = Double.POSITIVE_INFINITY;

  LostSampleDetector(XdfContents contents, XdfStream feed, double nominalHz) {
    this.nominalHz = nominalHz;
    clock = feed.offsets().correction();
    window = (int) Math.max(8, Math.min(PROBED / 4.0, WINDOW_SECONDS * nominalHz));
    stamps = new double[(int) Math.min(PROBED, contents.size())];
    earliest = new long[window + 1];
    samples = new SampleReader(contents, List.of(feed));
    try {
      fill(stamps.length);
    } catch (RefusedException e) {
      samples.close();
      throw e;
    }
    regularity = StampRegularity.of(Arrays.copyOf(stamps, (int) read), window, nominalHz);
  }

  boolean next() {
    previous = seconds();
    position++;
    fill(position + Math.min(window, stamps.length));
    if (position >= read) {
      return false;
    }
    double ahead = earliestAhead();
    double shift = ahead - Math.min(floor, formerFloor);
    lost = 0;
    if (shift > slack(ahead)) {
      formerFloor = ahead;
      floor = ahead;
      // Drift builds up with no step.
      if (step() - period() > shift / 2) {
        lost = Math.max(1, Math.rint(shift / period()));
      }
    }
    if (position % (window / 2) == 0) {
      formerFloor = floor;
      floor = Double.POSITIVE_INFINITY;
    }
    floor = Math.min(floor, late(position));
    return true;
  }

  /** This sample's time on the recorder's clock. */
  double seconds() {
    return stamps[Math.floorMod(position, stamps.length)];
  }

  /** The seconds since the sample before. */
  double step() {
    return position > 0 ? seconds() - previous : 0;
  }

  /** How many samples were lost just before this one. */
  double lost() {
    return lost;
  }

  double period() {
    return regularity.period();
  }

  /** Whether the stamps bear out the stated rate. */
  boolean isSteady() {
    double doubt = regularity.jitter() * nominalHz / Math.max(1, Math.min(window, read / 4.0));
    return Math.abs(period() * nominalHz - 1) < UNSTEADY + doubt;
  }

  @Override
  public void close() {
    samples.close();
  }

  private double slack(double ahead) {
    // Just before the end or a longer loss, a late stamp has had little time to catch up.
    boolean cutShort =
        read - position < window || late(queued - 1) - ahead > 2 * regularity.jitter();
    double jitter = regularity.jitter() * (cutShort ? 1.5 : 0.5);
    return jitter + period() * (isSteady() ? 0.5 : PAUSE_PERIODS);
  }

  private void fill(long count) {
    while (read < count && samples.next()) {
      stamps[(int) (read++ % stamps.length)] = clock.apply(samples.seconds());
    }
  }

  /** The least lateness in the window that starts here. */
  private double earliestAhead() {
    if (head < tail && earliest[slot(head)] < position) {
      head++;
    }
    for (; queued < Math.min(read, position + window); queued++) {
      while (head < tail && late(earliest[slot(tail - 1)]) >= late(queued)) {
        tail--;
      }
      earliest[slot(tail++)] = queued;
    }
    return late(earliest[slot(head)]);
  }

  private int slot(long place) {
    return (int) (place % earliest.length);
  }

  private double late(long at) {
    return stamps[(int) (at % stamps.length)] - (double) at * period();
  }
}
