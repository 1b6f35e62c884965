package org.efferent.engine.assembly;

import java.util.HashMap;
import java.util.Map;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Signal;

/**
 * The share of the live decoder's decisions that a shadow made too. Classes agree by name.
 * Otherwise every output must: fingers on the same side of one half, and positions within a tenth
 * of the range that the live one has covered.
 */
public final class ShadowAgreement {
  private static final float TOLERANCE = 0.1f;

  private final Map<String, float[]> ranges = new HashMap<>();
  private long compared;
  private long agreed;

  public synchronized void add(
      Signal liveSignal, float[] live, Signal shadowSignal, float[] shadow) {
    compared++;
    if (liveSignal.kind() == shadowSignal.kind()
        && (liveSignal.kind() == Kind.CLASSES
            ? chosen(liveSignal, live).equals(chosen(shadowSignal, shadow))
            : outputsAgree(liveSignal, live, shadowSignal, shadow))) {
      agreed++;
    }
  }

  private boolean outputsAgree(
      Signal liveSignal, float[] live, Signal shadowSignal, float[] shadow) {
    boolean all = true;
    for (int c = 0; c < live.length; c++) {
      float value = live[c];
      String name = liveSignal.channels().get(c).name();
      float[] range = ranges.computeIfAbsent(name, first -> new float[] {value, value});
      range[0] = Math.min(range[0], value);
      range[1] = Math.max(range[1], value);
      int twin = shadowSignal.names().indexOf(name);
      all &=
          twin >= 0
              && (liveSignal.kind() == Kind.ACTIVATIONS
                  ? (value >= 0.5f) == (shadow[twin] >= 0.5f)
                  : Math.abs(value - shadow[twin]) <= TOLERANCE * (range[1] - range[0]));
    }
    return all;
  }

  /** The class that a frame names; empty if it names none, or the signal has no classes. */
  public static String chosen(Signal signal, float[] frame) {
    int chosen = signal.kind() == Kind.CLASSES ? Decisions.chosen(frame) : Decisions.NONE;
    return chosen == Decisions.NONE ? "" : signal.channels().get(chosen).name();
  }

  /** From 0 to 1; 0 before any decision. */
  public synchronized double share() {
    return compared == 0 ? 0 : (double) agreed / compared;
  }
}
