package org.efferent.engine.safety;

import static java.util.Objects.requireNonNull;

import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Limits.Arming;
import org.efferent.engine.ArmRequest;
import org.efferent.engine.State;

/** Decides whether the actuators may move. Any thread may call it, and none waits for another. */
public final class Safety {

  /** What {@link #arming} gives in any state but armed. */
  public static final long NOT_ARMED = -1;

  private static final Fault NO_BEAT =
      new Fault(
          Fault.Code.WATCHDOG_FAILED,
          "the watchdog is not running in time; close other programs, or start Efferent again");

  private final Clock clock;
  private final AtomicReference<Snapshot> now = new AtomicReference<>(new Snapshot());
  private volatile long beatExpiryNanos;

  /** A state that starts disarmed. */
  public Safety(Clock clock) {
    this.clock = clock;
    beatExpiryNanos = clock.nanos();
  }

  /** The state and its reason, at one moment. */
  public Snapshot now() {
    return requireNonNull(now.get());
  }

  /**
   * A number for the present period of being armed, or {@link #NOT_ARMED}. However short a break,
   * the next period has another number, so what was begun before the break can be told and dropped.
   */
  public long arming() {
    Snapshot state = now();
    return state.state() == State.ARMED ? state.changes : NOT_ARMED;
  }

  /**
   * Whether an actuator may follow a command: it was made since the last break in being armed, it
   * has not expired, and the watchdog has looked lately.
   */
  public boolean mayFollow(long commandArming, long expiryNanos) {
    long nanos = clock.nanos();
    if (commandArming == NOT_ARMED || commandArming != arming() || expiryNanos - nanos <= 0) {
      return false;
    }
    if (beatExpiryNanos - nanos <= 0) {
      fault(NO_BEAT);
      return false;
    }
    return true;
  }

  /** The watchdog has looked, which counts for so long. */
  public void beat(long validNanos) {
    beatExpiryNanos = clock.nanos() + validNanos;
  }

  /** Something is wrong at this moment. */
  public void fault(Fault fault) {
    long nanos = clock.nanos();
    update(
        next -> {
          next.health = next.health.with(fault, nanos);
          boolean needsPerson =
              next.policy == Arming.AFTER_EVERY_FAULT || fault.code() == Fault.Code.REPAIR_FAILED;
          if (next.request == OperatorRequest.ARMED && needsPerson) {
            next.ask(OperatorRequest.REVOKED);
          }
        });
  }

  /** Nothing is wrong at this moment. A second of that clears a fault. */
  public void healthy() {
    Snapshot old = now();
    boolean clears = old.health.hasSettled(clock.nanos());
    if (clears || armsItself(old)) {
      Snapshot next = old.copy();
      if (clears) {
        next.health = Health.GOOD;
        next.changes++;
      }
      if (armsItself(next)) {
        next.ask(OperatorRequest.ARMED);
      }
      // A fault or a person that comes in between wins, and the next call looks again.
      now.compareAndSet(old, next);
    }
  }

  private static boolean armsItself(Snapshot state) {
    return isUntouched(state) && state.policy == Arming.AUTOMATIC && state.isReady();
  }

  /**
   * The pipeline is about to change. {@link #changed} must follow, whether or not it does.
   *
   * @param policy the most cautious of the old and the new actuators'
   * @param needsPerson whether the change voids any arming from before its end
   */
  public void changing(Arming policy, boolean needsPerson) {
    update(
        next -> {
          next.policy = policy;
          next.changing = needsPerson;
          boolean wasArmed =
              next.request == OperatorRequest.ARMED || next.request == OperatorRequest.REVOKED;
          if (needsPerson && wasArmed) {
            next.ask(OperatorRequest.NONE);
          }
        });
  }

  /** A change has taken effect. */
  public void changed(SafetySetup before, SafetySetup after) {
    boolean raises = !ArmingRules.judge(before, after).increases().isEmpty();
    update(
        next -> {
          next.policy = after.policy();
          next.changing = false;
          next.increases += raises ? 1 : 0;
          next.increased = next.increased.after(before, after);
        });
  }

  /** A change has ended with nothing raised, as when it is refused. */
  public void changed(Arming policy) {
    update(
        next -> {
          next.policy = policy;
          next.changing = false;
        });
  }

  /** A person arms the actuators at this moment. */
  public void arm() {
    arm(ArmRequest.begunAt(clock.nanos()));
  }

  /** A person arms the actuators, unless something has happened that they cannot have seen. */
  public void arm(ArmRequest request) {
    update(
        next -> {
          requireInformed(request, next);
          Fault fault = next.fault();
          if (fault != null) {
            throw new RefusedException(
                "arming needs a second of healthy stream: %s", fault.sentence());
          }
          if (next.changing) {
            throw new RefusedException("the set-up is being changed; look at it, then arm again");
          }
          next.ask(OperatorRequest.ARMED);
          next.increased = UnarmedIncreases.NONE;
        });
  }

  private static void requireInformed(ArmRequest request, Snapshot state) {
    if (request.stops().orElse(state.stops) != state.stops) {
      throw new RefusedException(
          "there has been an emergency stop since you looked; find out why, then arm again");
    }
    if (state.heldNanos.orElse(request.begunNanos()) - request.begunNanos() > 0) {
      throw new RefusedException(
          "it was stopped or disarmed after this arm was begun; find out why, then arm again");
    }
    if (request.increases().orElse(state.increases) != state.increases) {
      throw new RefusedException(
          "a dose or a limit has been raised since you looked; check it, then arm again");
    }
  }

  /**
   * Arms unless a person has had a say or raised something. False while that still waits for a
   * healthy stream.
   */
  public boolean armAtStart() {
    Snapshot result =
        update(
            next -> {
              if (isUntouched(next) && next.isReady()) {
                next.ask(OperatorRequest.ARMED);
              }
            });
    return !isUntouched(result);
  }

  private static boolean isUntouched(Snapshot state) {
    return state.request == OperatorRequest.NONE && state.increased().isEmpty();
  }

  /** A person disarms the actuators, which clears an emergency stop. */
  public void disarm() {
    disarm(ArmRequest.begunAt(clock.nanos()));
  }

  /** A person disarms the actuators, which clears only a stop that they can have seen. */
  public void disarm(ArmRequest request) {
    holdWith(
        next -> {
          boolean unseen =
              request.stops().orElse(next.stops) != next.stops
                  || next.stopNanos - request.begunNanos() > 0;
          if (unseen && next.request == OperatorRequest.STOPPED) {
            throw new RefusedException(
                "it was stopped after this disarm was begun; find out why, then disarm again");
          }
          next.ask(OperatorRequest.DISARMED);
        });
  }

  /** Software disarms the actuators, which leaves an emergency stop in place. */
  public void hold() {
    holdWith(
        next -> {
          if (next.request != OperatorRequest.STOPPED) {
            next.ask(OperatorRequest.DISARMED);
          }
        });
  }

  /** A person presses the emergency stop. */
  public void stop() {
    holdWith(
        next -> {
          next.ask(OperatorRequest.STOPPED);
          next.stops++;
          next.stopNanos = clock.nanos();
        });
  }

  private void holdWith(Consumer<Snapshot> edit) {
    update(
        next -> {
          edit.accept(next);
          next.heldNanos = OptionalLong.of(clock.nanos());
        });
  }

  /** Edits a private copy and shares it, starting again if another thread came in between. */
  private Snapshot update(Consumer<Snapshot> edit) {
    return now.updateAndGet(
        old -> {
          Snapshot next = old.copy();
          edit.accept(next);
          return next;
        });
  }
}
