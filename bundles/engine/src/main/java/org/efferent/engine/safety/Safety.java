package org.efferent.engine.safety;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Limits.Arming;
import org.efferent.engine.State;

/** Decides whether the actuators may move. Any thread may call it, and none waits for another. */
public final class Safety {

  /** What {@link #arming} gives in any state but armed. */
  public static final long NOT_ARMED = -1;

  private static final long SETTLE_NANOS = 1_000_000_000L;

  private final Clock clock;
  private final AtomicReference<Now> now =
      new AtomicReference<>(new Now(Wish.UNSAID, Arming.ONCE, "nothing runs yet", 0, false, 0));

  /** A state that starts disarmed. */
  public Safety(Clock clock) {
    this.clock = clock;
  }

  /** The last word from a person, or what a fault made of it. */
  enum Wish {
    UNSAID,
    DISARMED,
    ARMED,
    /** It was armed, and a fault has made that void. */
    REVOKED,
    STOPPED
  }

  /**
   * Everything that the state follows from.
   *
   * @param wish what people have asked for
   * @param policy the most cautious actuator's
   * @param fault the latest one, until the stream has settled after it; otherwise empty
   * @param faultNanos when it was last seen
   * @param started whether the stream has ever been healthy
   * @param changes how often the wish has changed or a fault has cleared
   */
  public record Now(
      Wish wish, Arming policy, String fault, long faultNanos, boolean started, long changes) {

    /** The state. */
    public State state() {
      return switch (wish) {
        case STOPPED -> State.STOPPED;
        case UNSAID, DISARMED -> State.DISARMED;
        case REVOKED -> State.SAFE;
        case ARMED -> fault.isEmpty() ? State.ARMED : State.SAFE;
      };
    }

    /** Why, in plain words. */
    public String reason() {
      if (wish == Wish.STOPPED) {
        return "emergency stop; arm or disarm to clear it";
      }
      if (!fault.isEmpty()) {
        return fault;
      }
      return switch (state()) {
        case ARMED -> "following commands";
        case SAFE -> "the fault has passed; arm it again to go on";
        default -> "the stream is healthy; arm it to move the actuators";
      };
    }

    private Now with(Wish next) {
      return next == wish ? this : new Now(next, policy, fault, faultNanos, started, changes + 1);
    }

    private Now with(Arming next) {
      return new Now(wish, next, fault, faultNanos, started, changes);
    }

    private Now faulted(String reason, long nanos) {
      boolean revoked = wish == Wish.ARMED && policy == Arming.AFTER_EVERY_FAULT;
      return new Now(revoked ? Wish.REVOKED : wish, policy, reason, nanos, started, changes);
    }

    private Now cleared() {
      return new Now(wish, policy, "", 0, true, changes + 1);
    }
  }

  /** The state and its reason, at one moment. */
  public Now now() {
    return requireNonNull(now.get());
  }

  /**
   * A number for the present spell of being armed, or {@link #NOT_ARMED}. However short a break,
   * the next spell has another number, so what was begun before the break can be told and dropped.
   */
  public long arming() {
    Now state = now();
    return state.state() == State.ARMED ? state.changes : NOT_ARMED;
  }

  /** Something is wrong at this moment. */
  public void fault(String reason) {
    long nanos = clock.nanos();
    now.updateAndGet(old -> old.faulted(reason, nanos));
  }

  /** Nothing is wrong at this moment. A second of that clears a fault. */
  public void healthy() {
    Now old = now();
    boolean settled = !old.started || clock.nanos() - old.faultNanos >= SETTLE_NANOS;
    Now next = !old.fault.isEmpty() && settled ? old.cleared() : old;
    if (next.fault.isEmpty() && next.wish == Wish.UNSAID && next.policy == Arming.AUTOMATIC) {
      next = next.with(Wish.ARMED);
    }
    // A fault or a person that comes in between wins, and the next call looks again.
    now.compareAndSet(old, next);
  }

  /**
   * The actuators or the source are about to change.
   *
   * @param needsPerson whether the change voids an earlier arming
   */
  public void guard(Arming policy, boolean needsPerson) {
    now.updateAndGet(
        old -> {
          boolean voided = needsPerson && (old.wish == Wish.ARMED || old.wish == Wish.REVOKED);
          return old.with(policy).with(voided ? Wish.UNSAID : old.wish);
        });
  }

  /** A person arms the actuators, which needs a healthy stream. */
  public void arm() {
    Now result = now.updateAndGet(old -> old.fault.isEmpty() ? old.with(Wish.ARMED) : old);
    if (!result.fault.isEmpty()) {
      throw new RefusedException("arming needs a second of healthy stream: %s", result.fault);
    }
  }

  /** Arms unless a person has had a say. False while that still waits for a healthy stream. */
  public boolean armAtStart() {
    Now result =
        now.updateAndGet(
            old -> old.wish == Wish.UNSAID && old.fault.isEmpty() ? old.with(Wish.ARMED) : old);
    return result.wish != Wish.UNSAID;
  }

  /** A person disarms the actuators. */
  public void disarm() {
    now.updateAndGet(old -> old.with(Wish.DISARMED));
  }

  /** A person presses the emergency stop. */
  public void stop() {
    now.updateAndGet(old -> old.with(Wish.STOPPED));
  }
}
