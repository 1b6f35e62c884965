package org.efferent.api.device;

import java.util.List;

/**
 * What the safety gate may let through to an actuator.
 *
 * @param arming who may set it moving
 * @param axes in the order that its {@link Drive} takes them
 */
public record Limits(Arming arming, List<Axis> axes) {

  /** Copies the list. */
  public Limits {
    axes = List.copyOf(axes);
  }

  /** Who may set an actuator moving, from the least cautious to the most. */
  public enum Arming {
    /** It touches nobody, so it arms itself. */
    AUTOMATIC,
    /** A person arms it; after a fault it resumes once the data has been healthy for a second. */
    ONCE,
    /** A person arms it, and again after every fault. */
    AFTER_EVERY_FAULT
  }
}
