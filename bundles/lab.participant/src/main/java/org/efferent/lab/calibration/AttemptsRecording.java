package org.efferent.lab.calibration;

import java.util.Arrays;
import java.util.List;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;

/**
 * A recording's samples, with other truth than its own.
 *
 * @param origin the source's index of the recording's sample zero
 * @param spans the truth, in order and by the source's indexes
 */
record AttemptsRecording(
    Recording whole, long origin, List<RepetitionAttempt.Span> spans, List<String> targets)
    implements Recording {

  @Override
  public String name() {
    return whole.name();
  }

  @Override
  public String format() {
    return whole.format();
  }

  @Override
  public Signal signal() {
    return whole.signal();
  }

  @Override
  public double startSeconds() {
    return whole.startSeconds();
  }

  @Override
  public Cursor read() {
    return new Reading(whole.read());
  }

  private final class Reading implements Cursor {
    private final Cursor samples;
    private final RepetitionAttempt.Span unknown =
        new RepetitionAttempt.Span(0, 0, "", new float[targets.size()]);
    private RepetitionAttempt.Span truth = unknown;
    private int upcoming;
    private long first = -1;

    Reading(Cursor samples) {
      this.samples = samples;
      Arrays.fill(unknown.targets(), Float.NaN);
    }

    @Override
    public boolean next() {
      if (!samples.next()) {
        return false;
      }
      first = first < 0 ? samples.index() : first;
      long index = origin + samples.index();
      while (upcoming < spans.size() && spans.get(upcoming).end() <= index) {
        upcoming++;
      }
      boolean known = upcoming < spans.size() && spans.get(upcoming).start() <= index;
      truth = known ? spans.get(upcoming) : unknown;
      return true;
    }

    @Override
    public String label() {
      return truth.label();
    }

    @Override
    public float[] targets() {
      return truth.targets();
    }

    @Override
    public long index() {
      return samples.index() - first;
    }

    @Override
    public float[] sample() {
      return samples.sample();
    }

    @Override
    public void close() {
      samples.close();
    }
  }
}
