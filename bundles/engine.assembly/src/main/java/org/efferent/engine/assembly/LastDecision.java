package org.efferent.engine.assembly;

import java.util.Arrays;
import java.util.List;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Signal;

/** The last decision that was turned into a command, with NaN for a channel that had none. */
final class LastDecision {
  private final Signal signal;
  private final float[] values;

  LastDecision(Signal signal) {
    this.signal = signal;
    values = new float[signal.width()];
    Arrays.fill(values, Float.NaN);
  }

  void note(float[] frame) {
    System.arraycopy(frame, 0, values, 0, values.length);
  }

  float[] values() {
    return values;
  }

  /** Gives what copies another's values into these, by channel name and without allocating. */
  Runnable copierFrom(LastDecision earlier) {
    List<String> names = earlier.signal.names();
    boolean alike = signal.kind() == earlier.signal.kind();
    int[] sources = signal.names().stream().mapToInt(n -> alike ? names.indexOf(n) : -1).toArray();
    return () -> {
      for (int c = 0; c < sources.length; c++) {
        if (sources[c] >= 0) {
          Channel from = earlier.signal.channels().get(sources[c]);
          values[c] = converted(earlier.values[sources[c]], from, signal.channels().get(c));
        }
      }
    };
  }

  /** A joint's position is a share of its output's range, and another model has other ranges. */
  private float converted(float value, Channel from, Channel to) {
    if (signal.kind() != Kind.TRAJECTORY || (from.low() == to.low() && from.high() == to.high())) {
      return value;
    }
    float share = (value - from.low()) / (from.high() - from.low());
    float result = to.low() + share * (to.high() - to.low());
    return Float.isFinite(result) ? result : Float.NaN;
  }
}
