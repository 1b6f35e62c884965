package org.efferent.recording.rate;

import java.util.ArrayList;
import java.util.List;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.Messages;
import org.efferent.support.recording.ForwardingRecording;

/**
 * A recording at another rate, with no delay. Going down, what lies below 80% of the new Nyquist
 * frequency is kept and what lies above it is removed. Labels, targets and auxiliaries are those of
 * the nearest sample. Gaps stay gaps, and missing values stay missing without spreading.
 */
public final class ResampledRecording extends ForwardingRecording {
  /** The kernel grows with the ratio, so a steeper fall is taken in steps. */
  private static final int STEEPEST = 16;

  private final double rateHz;
  private final List<String> notices;

  private ResampledRecording(Recording inner, double rateHz, List<String> notices) {
    super(inner);
    this.rateHz = rateHz;
    this.notices = List.copyOf(notices);
  }

  /** The recording at a rate; itself if it has that rate already. */
  public static Recording of(Recording recording, double rateHz) {
    double fromHz = recording.signal().rateHz();
    if (fromHz == HeaderLimits.rate(recording.name(), rateHz)) {
      return recording;
    }
    List<String> notices = new ArrayList<>(recording.notices());
    notices.add(
        "resampled from " + Messages.number(fromHz) + " to " + Messages.number(rateHz) + " Hz");
    Recording step = recording;
    while (step.signal().rateHz() > STEEPEST * rateHz) {
      step = new ResampledRecording(step, step.signal().rateHz() * 2 / STEEPEST, notices);
    }
    return new ResampledRecording(step, rateHz, notices);
  }

  @Override
  public Signal signal() {
    return inner.signal().withRate(rateHz);
  }

  @Override
  public List<String> notices() {
    return notices;
  }

  @Override
  public Cursor read() {
    return new ResampledCursor(inner, rateHz, SincKernel.between(inner.signal().rateHz(), rateHz));
  }
}
