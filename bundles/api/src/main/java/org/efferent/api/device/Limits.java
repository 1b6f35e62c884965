package org.efferent.api.device;

import java.util.List;
import java.util.Optional;

/**
 * What the safety gate may let through to an actuator.
 *
 * @param arming who may set it moving
 * @param axes in the order that its {@link Drive} takes them
 * @param stimulation for a stimulator, its patterns and dose limits
 */
public record Limits(Arming arming, List<Axis> axes, Optional<Stimulation> stimulation) {

  /** Copies the list, and checks that a stimulator waits for a person. */
  public Limits {
    axes = List.copyOf(axes);
    if (stimulation.isPresent() && arming != Arming.AFTER_EVERY_FAULT) {
      throw new IllegalArgumentException("a stimulator must be armed after every fault");
    }
  }

  /** The limits of something that moves. */
  public Limits(Arming arming, List<Axis> axes) {
    this(arming, axes, Optional.empty());
  }

  /** The limits of a stimulator. */
  public Limits(Stimulation stimulation) {
    this(Arming.AFTER_EVERY_FAULT, List.of(), Optional.of(stimulation));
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
