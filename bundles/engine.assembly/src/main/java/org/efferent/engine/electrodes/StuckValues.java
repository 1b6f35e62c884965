package org.efferent.engine.electrodes;

import java.util.Arrays;
import org.efferent.api.Channel;
import org.efferent.api.Signal;

/** Finds the channels that keep one value or stay at a rail. It needs no training. */
final class StuckValues {

  /** A strong contraction may clip for a moment; an electrode that has come off stays there. */
  private static final double RAILED_MS = 40;

  private static final float RAIL_MARGIN = 0.005f;

  private final float[] lowRail;
  private final float[] highRail;
  private final float[] last;
  private final long[] sameFor;
  private final long[] railedFor;
  private final int railedLimit;
  private final long flatLimit;
  private final double restCeiling;
  private boolean anyStuck;

  /**
   * A channel is flat once it has kept a value for {@code flatMs}, or never if that is zero. Values
   * from zero to {@code restCeiling} may be kept for any time.
   */
  StuckValues(Signal signal, double flatMs, double restCeiling) {
    this.restCeiling = restCeiling;
    int count = signal.channels().size();
    lowRail = new float[count];
    highRail = new float[count];
    for (int c = 0; c < count; c++) {
      Channel channel = signal.channels().get(c);
      float span = channel.high() - channel.low();
      float margin = Float.isFinite(span) ? RAIL_MARGIN * span : 0;
      lowRail[c] = channel.low() + margin;
      highRail[c] = channel.high() - margin;
    }
    last = new float[count];
    Arrays.fill(last, Float.NaN);
    sameFor = new long[count];
    railedFor = new long[count];
    railedLimit = Math.max(2, signal.framesIn(RAILED_MS));
    flatLimit = flatMs == 0 ? Long.MAX_VALUE : Math.max(2, signal.framesIn(flatMs));
  }

  /** Takes a sample, and tells whether any channel is stuck, or was until now. */
  boolean add(float[] sample) {
    boolean wasStuck = anyStuck;
    boolean stuck = false;
    for (int c = 0; c < last.length; c++) {
      float value = sample[c];
      // The sign is tested last: on noise, the processor would guess it wrongly half of the time.
      boolean same = value == last[c] && !(value >= 0 && value <= restCeiling);
      sameFor[c] = same ? sameFor[c] + 1 : 0;
      railedFor[c] = value <= lowRail[c] || value >= highRail[c] ? railedFor[c] + 1 : 0;
      last[c] = value;
      stuck |= railedFor[c] >= railedLimit || sameFor[c] >= flatLimit;
    }
    anyStuck = stuck;
    return stuck || wasStuck;
  }

  ElectrodeFailure failure(int channel) {
    if (railedFor[channel] >= railedLimit) {
      return ElectrodeFailure.RAILED;
    }
    return sameFor[channel] >= flatLimit ? ElectrodeFailure.FLAT : ElectrodeFailure.NONE;
  }

  /** Goes on from another's counts of the same channels. */
  void follow(StuckValues earlier) {
    System.arraycopy(earlier.last, 0, last, 0, last.length);
    System.arraycopy(earlier.sameFor, 0, sameFor, 0, last.length);
    System.arraycopy(earlier.railedFor, 0, railedFor, 0, last.length);
    anyStuck = true;
  }
}
