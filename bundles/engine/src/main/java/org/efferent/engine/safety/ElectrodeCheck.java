package org.efferent.engine.safety;

import java.util.Arrays;
import org.efferent.api.Channel;
import org.efferent.api.Signal;
import org.efferent.support.Messages;

/** Watches the electrodes in use for values that are missing, railed or flat. */
public final class ElectrodeCheck {

  /** A strong contraction may clip for a moment; an electrode that has come off stays there. */
  private static final double RAILED_MS = 40;

  private static final float RAIL_MARGIN = 0.005f;

  private final Signal signal;
  private final float[] lowRail;
  private final float[] highRail;
  private final float[] last;
  private final long[] sameFor;
  private final long[] railedFor;
  private final int railedLimit;
  private volatile Rules rules;

  private record Rules(boolean[] inUse, long flatLimit, double flatMs) {}

  /** A watch over none of a source's electrodes, until {@link #watch} names some. */
  public ElectrodeCheck(Signal signal) {
    this.signal = signal;
    int count = signal.width();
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
    rules = new Rules(new boolean[count], Long.MAX_VALUE, 0);
  }

  /** Sets which electrodes count, and how long one may keep a value: zero for ever. */
  public void watch(boolean[] inUse, double flatMs) {
    long limit = flatMs == 0 ? Long.MAX_VALUE : Math.max(2, signal.framesIn(flatMs));
    rules = new Rules(inUse.clone(), limit, flatMs);
  }

  /** Adds electrodes to those that count, before the stages that use them take over. */
  public void watchAlso(boolean[] more) {
    Rules old = rules;
    boolean[] both = old.inUse.clone();
    for (int c = 0; c < both.length; c++) {
      both[c] |= more[c];
    }
    rules = new Rules(both, old.flatLimit, old.flatMs);
  }

  /** Takes the next sample, and gives the first channel in use with a fault, or -1. */
  public int inspect(float[] sample) {
    Rules current = rules;
    int faulty = -1;
    for (int c = last.length - 1; c >= 0; c--) {
      float value = sample[c];
      sameFor[c] = value == last[c] ? sameFor[c] + 1 : 0;
      railedFor[c] = value <= lowRail[c] || value >= highRail[c] ? railedFor[c] + 1 : 0;
      last[c] = value;
      boolean bad =
          !Float.isFinite(value) || railedFor[c] >= railedLimit || sameFor[c] >= current.flatLimit;
      if (bad && current.inUse[c]) {
        faulty = c;
      }
    }
    return faulty;
  }

  /** What is wrong with the channel that {@link #inspect} has just given. */
  public Fault explain(String source, int channel) {
    String name = source + ": channel " + signal.channels().get(channel).name();
    if (!Float.isFinite(last[channel])) {
      return new Fault(
          Fault.Code.ELECTRODE_INVALID,
          name + " gave a value that is not a number; check the source");
    }
    if (railedFor[channel] >= railedLimit) {
      return new Fault(
          Fault.Code.ELECTRODE_RAILED,
          name + " is railed; check its electrode and the ground, or lower the gain");
    }
    return new Fault(
        Fault.Code.ELECTRODE_FLAT,
        name
            + " has been flat for "
            + Messages.number(rules.flatMs)
            + " ms; check its electrode, or for an envelope set pipeline.flat.ms=0");
  }
}
