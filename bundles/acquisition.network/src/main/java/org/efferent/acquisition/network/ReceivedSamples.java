package org.efferent.acquisition.network;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.Block;
import org.efferent.api.Signal;
import org.efferent.support.Messages;

/** The newest samples from a sender, in order and no faster than its stated rate. */
final class ReceivedSamples {
  private static final double MARGIN = 1.05;

  /** How long a hold-up a sender may make up for without being taken for too fast. */
  private static final double CATCH_UP_SECONDS = 2;

  private static final int DAMAGED_IN_A_ROW = 50;

  private final double rateHz;
  private final float[][] frames;
  private final long[] indexes;
  private final AtomicLong damaged = new AtomicLong();
  private final AtomicLong lost = new AtomicLong();
  private final AtomicLong reordered = new AtomicLong();
  private final AtomicLong cut = new AtomicLong();
  private long head;
  private long tail;
  private long index = -1;
  private int counter;
  private boolean following;
  private long streams;
  private long nanos;
  private long addedNanos;
  private int damagedRun;

  /** How many samples may be passed on now; no more than a burst. */
  private double allowance;

  /** How many the sender is behind its rate; below minus a burst, it is too fast. */
  private double credit;

  ReceivedSamples(Signal signal, double burstMs) {
    rateHz = signal.rateHz();
    frames = new float[Math.max(2, signal.framesIn(burstMs))][signal.width()];
    indexes = new long[frames.length];
    allowance = frames.length;
  }

  /** Sets the time at which the samples that follow are taken to have come. */
  void advance(long nowNanos) {
    double earned = index < 0 ? 0 : MARGIN * samplesIn(nowNanos - nanos);
    allowance = Math.min(frames.length, allowance + earned);
    credit = Math.min(CATCH_UP_SECONDS * rateHz, credit + earned);
    nanos = nowNanos;
    following &= !isAbandoned();
  }

  private double samplesIn(long span) {
    return span * rateHz / 1e9;
  }

  /** Lets the next sample start a new count. */
  void newSender() {
    following = false;
  }

  /** The counter of a sample that has none of its own. */
  int nextCounter() {
    return counter + 1;
  }

  void add(int number, float[] values) {
    double elapsed = index < 0 ? 0 : samplesIn(nanos - addedNanos);
    int ahead = number - counter;
    long step = following ? ahead : Math.max(1, Math.round(elapsed));
    if (step <= 0) {
      reordered.incrementAndGet();
      return;
    }
    if (step > MARGIN * elapsed + frames.length) {
      // Believing a damaged counter would make every later sample look old.
      damaged(true);
      return;
    }
    lost.addAndGet(step - 1);
    index += step;
    credit--;
    counter = number;
    streams += following ? 0 : 1;
    following = true;
    addedNanos = nanos;
    damagedRun = 0;
    keepNewest(frames.length - 1);
    int slot = (int) (tail++ % frames.length);
    indexes[slot] = index;
    System.arraycopy(values, 0, frames[slot], 0, values.length);
  }

  /** Notes something unreadable. Where no counter will tell, it is taken for one lost sample. */
  void damaged(boolean counted) {
    damaged.incrementAndGet();
    damagedRun++;
    if (!counted && following) {
      index++;
      lost.incrementAndGet();
    }
  }

  /** Judges what has come since {@link #advance}, and cuts it to what the rate allows. */
  void admit() throws IOException {
    if (credit < -2.0 * frames.length) {
      head = tail;
      throw new IOException(
          "the sender is faster than %s Hz; pace it, or correct rate.hz, channels and format"
              .formatted(Messages.number(rateHz)));
    }
    if (damagedRun >= DAMAGED_IN_A_ROW) {
      throw new IOException(
          "the sender's data are not samples of %d channels; correct channels, format and counter"
              .formatted(frames[0].length));
    }
    keepNewest((int) allowance);
    allowance -= tail - head;
  }

  private void keepNewest(int most) {
    long excess = Math.max(0, tail - head - most);
    head += excess;
    cut.addAndGet(excess);
  }

  /** Whether the sender has given no sample for so long that another may take its place. */
  boolean isAbandoned() {
    return nanos - addedNanos > Math.max(1e9, 3e9 / rateHz) || index < 0;
  }

  /** How often a count has been started. */
  long streams() {
    return streams;
  }

  boolean isEmpty() {
    return head == tail;
  }

  void moveTo(Block samples) {
    for (; head < tail && !samples.isFull(); head++) {
      int slot = (int) (head % frames.length);
      System.arraycopy(frames[slot], 0, samples.add(indexes[slot]), 0, frames[slot].length);
    }
  }

  Map<String, Object> counts() {
    return Map.of(
        "damaged", damaged.get(),
        "lostSamples", lost.get(),
        "reorderedSamples", reordered.get(),
        "cutSamples", cut.get());
  }
}
