package org.efferent.engine.loop;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Where one actuator's joints were last, by name. Its thread writes, and its successor reads. */
final class JointMemory {
  private final Map<String, Joint> joints = new ConcurrentHashMap<>();

  /** One joint's entry, which is updated without allocating. */
  static final class Joint {
    /** NaN while nothing is known. */
    volatile float position = Float.NaN;

    /** Whether a command has ever moved it. */
    volatile boolean commanded;
  }

  Joint joint(String name) {
    return joints.computeIfAbsent(name, unknown -> new Joint());
  }

  /** Takes every joint, even one that this actuator lacks: a later change may bring it back. */
  void copyFrom(JointMemory earlier) {
    earlier.joints.forEach(
        (name, theirs) -> {
          Joint own = joint(name);
          own.position = theirs.position;
          own.commanded = theirs.commanded;
        });
  }
}
