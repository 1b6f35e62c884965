package org.efferent.lab.online;

import java.util.Optional;
import org.efferent.engine.Status;

/**
 * How direct control stands.
 *
 * @param joint the axis that the two sites move
 * @param switches how often that has changed
 * @param switching the signal that changes it
 */
record JointInUse(String joint, int switches, String switching) {
  /** Empty unless direct control runs. */
  static Optional<JointInUse> of(Status status) {
    for (Status.StageStatus stage : status.stages()) {
      if (stage.details().get("joint") instanceof String joint
          && stage.details().get("switches") instanceof Integer switches
          && stage.details().get("switching") instanceof String switching) {
        return Optional.of(new JointInUse(joint, switches, switching));
      }
    }
    return Optional.empty();
  }
}
