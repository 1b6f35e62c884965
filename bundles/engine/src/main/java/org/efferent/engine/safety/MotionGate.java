package org.efferent.engine.safety;

import java.util.List;
import org.efferent.api.device.Axis;

/** Turns targets into positions that keep to an actuator's range and speed. */
public final class MotionGate {

  /** A thread that was held up must not make up for it with a jump. */
  private static final double LONGEST_STEP_SECONDS = 0.04;

  private final Axis[] axes;
  private final float[] positions;

  /** A gate whose axes start at rest. */
  public MotionGate(List<Axis> axes) {
    this.axes = axes.toArray(Axis[]::new);
    positions = new float[this.axes.length];
    for (int a = 0; a < positions.length; a++) {
      positions[a] = this.axes[a].rest();
    }
  }

  /** The positions let through last. They are the gate's own: read them, do not change them. */
  public float[] positions() {
    return positions;
  }

  /** Goes on from where the device says that it is. An axis with no finite reading stays. */
  public void startFrom(float[] measured) {
    for (int a = 0; a < axes.length; a++) {
      if (Float.isFinite(measured[a])) {
        positions[a] = clamp(measured[a], axes[a].low(), axes[a].high());
      }
    }
  }

  /**
   * Moves each position towards its target for some time.
   *
   * @param speeds each a share of its axis's limit
   * @return false, with nothing moved, if any value is not finite
   */
  public boolean advance(float[] targets, float[] speeds, double seconds) {
    for (int a = 0; a < axes.length; a++) {
      if (!Float.isFinite(targets[a]) || !Float.isFinite(speeds[a])) {
        return false;
      }
    }
    float time = (float) Math.max(0, Math.min(seconds, LONGEST_STEP_SECONDS));
    for (int a = 0; a < axes.length; a++) {
      float reach = clamp(speeds[a], 0, 1) * axes[a].maxSpeed() * time;
      float target = clamp(targets[a], axes[a].low(), axes[a].high());
      positions[a] = clamp(target, positions[a] - reach, positions[a] + reach);
    }
    return true;
  }

  private static float clamp(float value, float low, float high) {
    return Math.max(low, Math.min(high, value));
  }
}
