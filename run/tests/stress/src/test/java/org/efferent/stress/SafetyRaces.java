package org.efferent.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.OptionalLong;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Limits.Arming;
import org.efferent.engine.ArmRequest;
import org.efferent.engine.safety.Fault;
import org.efferent.engine.safety.Safety;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** People, software and the watchdog, each against another, on the safety state. */
public final class SafetyRaces {
  private static final Fault FLAT = new Fault(Fault.Code.ELECTRODE_FLAT, "it is flat");

  /** Time stands still, so no fault settles during a race. */
  private static final Clock CLOCK =
      new Clock() {
        @Override
        public long nanos() {
          return 10;
        }

        @Override
        public void sleep(long nanos) {}
      };

  private static final ArmRequest BEGUN_EARLIER =
      new ArmRequest(5, OptionalLong.empty(), OptionalLong.empty());

  private SafetyRaces() {}

  /** An arm that was begun before a stop never undoes it, whichever gets there first. */
  @JCStressTest
  @Outcome(id = "stopped", expect = ACCEPTABLE, desc = "The stop holds")
  @Outcome(expect = FORBIDDEN, desc = "The stop was undone")
  @State
  public static class StopAgainstArm {
    private final Safety safety = healthy(Arming.ONCE);

    @Actor
    public void person() {
      safety.stop();
    }

    @Actor
    public void request() {
      tryToArm(safety);
    }

    @Arbiter
    public void afterwards(L_Result result) {
      result.r1 = safety.now().state().word();
    }
  }

  /** Nothing that software does clears a stop, not even a virtual hand's arming itself. */
  @JCStressTest
  @Outcome(id = "stopped", expect = ACCEPTABLE, desc = "The stop holds")
  @Outcome(expect = FORBIDDEN, desc = "Software cleared the stop")
  @State
  public static class StopAgainstSoftware {
    private final Safety safety = starting(Arming.AUTOMATIC);

    @Actor
    public void person() {
      safety.stop();
    }

    @Actor
    public void software() {
      safety.healthy();
      safety.armAtStart();
      safety.hold();
    }

    @Arbiter
    public void afterwards(L_Result result) {
      result.r1 = safety.now().state().word();
    }
  }

  /** A fault is not lost beneath the watchdog's good news or an arm. */
  @JCStressTest
  @Outcome(id = "disarmed", expect = ACCEPTABLE, desc = "The fault came first")
  @Outcome(id = "safe", expect = ACCEPTABLE, desc = "The arm came first")
  @Outcome(expect = FORBIDDEN, desc = "Armed with a fault")
  @State
  public static class FaultAgainstArm {
    private final Safety safety = healthy(Arming.AFTER_EVERY_FAULT);

    @Actor
    public void source() {
      safety.fault(FLAT);
    }

    @Actor
    public void person() {
      safety.healthy();
      tryToArm(safety);
    }

    @Arbiter
    public void afterwards(L_Result result) {
      result.r1 = safety.now().state().word();
    }
  }

  /** No arm slips in while a change that needs a person is under way. */
  @JCStressTest
  @Outcome(id = "disarmed", expect = ACCEPTABLE, desc = "The arm was refused, or made void")
  @Outcome(expect = FORBIDDEN, desc = "Armed for a set-up that nobody has seen")
  @State
  public static class ChangeAgainstArm {
    private final Safety safety = healthy(Arming.ONCE);

    @Actor
    public void swap() {
      safety.changing(Arming.ONCE, true);
    }

    @Actor
    public void person() {
      tryToArm(safety);
    }

    @Arbiter
    public void afterwards(L_Result result) {
      result.r1 = safety.now().state().word();
    }
  }

  private static Safety starting(Arming policy) {
    Safety safety = new Safety(CLOCK);
    safety.changed(policy);
    return safety;
  }

  private static Safety healthy(Arming policy) {
    Safety safety = starting(policy);
    safety.healthy();
    if (safety.now().fault() != null) {
      throw new IllegalStateException("no arm could succeed, so the race would prove nothing");
    }
    return safety;
  }

  private static void tryToArm(Safety safety) {
    try {
      safety.arm(BEGUN_EARLIER);
    } catch (RefusedException refused) {
      // The state that follows is what counts.
    }
  }
}
