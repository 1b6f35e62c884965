package org.efferent.engine.safety;

import java.util.List;
import java.util.OptionalLong;
import org.efferent.api.device.Limits.Arming;
import org.efferent.engine.Increase;
import org.efferent.engine.State;
import org.jspecify.annotations.Nullable;

/** Everything that the safety state follows from, at one moment. It never changes once shared. */
public final class Snapshot {
  OperatorRequest request = OperatorRequest.NONE;

  /** The most cautious actuator's. */
  Arming policy = Arming.ONCE;

  Health health = Health.AT_START;

  /** How often the request has changed or a fault has cleared. */
  long changes;

  long stops;

  long stopNanos;

  /** When the actuators were last stopped or disarmed. */
  OptionalLong heldNanos = OptionalLong.empty();

  /** Whether a change that a person must arm is on its way in. */
  boolean changing;

  long increases;
  UnarmedIncreases increased = UnarmedIncreases.NONE;

  Snapshot() {}

  Snapshot copy() {
    Snapshot copy = new Snapshot();
    copy.request = request;
    copy.policy = policy;
    copy.health = health;
    copy.changes = changes;
    copy.stops = stops;
    copy.stopNanos = stopNanos;
    copy.heldNanos = heldNanos;
    copy.changing = changing;
    copy.increases = increases;
    copy.increased = increased;
    return copy;
  }

  void ask(OperatorRequest next) {
    changes += next == request ? 0 : 1;
    request = next;
  }

  /** Whether nothing but the lack of a request keeps it from being armed. */
  boolean isReady() {
    return fault() == null && !changing;
  }

  /** The state. */
  public State state() {
    return switch (request) {
      case STOPPED -> State.STOPPED;
      case NONE, DISARMED -> State.DISARMED;
      case REVOKED -> State.SAFE;
      case ARMED -> fault() == null ? State.ARMED : State.SAFE;
    };
  }

  /** Why, in plain words. */
  public String reason() {
    if (request == OperatorRequest.STOPPED) {
      return "emergency stop; arm or disarm to clear it";
    }
    Fault fault = fault();
    if (fault != null) {
      return fault.sentence();
    }
    return switch (state()) {
      case ARMED -> "following commands";
      case SAFE -> "the fault has passed; arm it again to go on";
      default -> "the stream is healthy; arm it to move the actuators";
    };
  }

  /** The first cause that still holds, until the stream has settled; otherwise null. */
  public @Nullable Fault fault() {
    return health.fault();
  }

  /** Whether it is safe, and will be armed again with no word from a person. */
  public boolean resumes() {
    Fault fault = fault();
    return request == OperatorRequest.ARMED
        && fault != null
        && fault.code().rank != Fault.Rank.FINAL;
  }

  /** Whether the stream has ever been healthy. */
  public boolean hasStarted() {
    return health.started();
  }

  /** The emergency stops so far. */
  public long stops() {
    return stops;
  }

  /** When the actuators were last stopped or disarmed, if ever. */
  public OptionalLong heldNanos() {
    return heldNanos;
  }

  /** The changes so far that raised something. */
  public long increases() {
    return increases;
  }

  /** What has been raised since a person last armed and still is, oldest first. */
  public List<Increase> increased() {
    return increased.listed();
  }
}
