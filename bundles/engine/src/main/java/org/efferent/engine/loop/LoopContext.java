package org.efferent.engine.loop;

import java.util.concurrent.atomic.AtomicLong;
import org.efferent.engine.clock.Scheduler;
import org.efferent.engine.loop.CommandMailbox.Command;
import org.efferent.engine.observe.Counters;
import org.efferent.engine.observe.Observers;
import org.efferent.engine.safety.Safety;

/**
 * What every loop of one pipeline has in common.
 *
 * @param scheduler runs the loops
 * @param calls puts a deadline on calls into stages
 * @param safety hears their faults
 * @param counters counts their work
 * @param observers hear what passes
 * @param joints where the actuators were last
 * @param lastPulseNanos when any stimulator was last told to pulse, or {@link #NEVER}
 */
public record LoopContext(
    Scheduler scheduler,
    StageCalls calls,
    Safety safety,
    Counters counters,
    Observers observers,
    JointMemories joints,
    AtomicLong lastPulseNanos) {
  static final long NEVER = Long.MIN_VALUE;

  public LoopContext(Scheduler scheduler) {
    this(
        scheduler,
        new StageCalls(scheduler),
        new Safety(scheduler.clock()),
        new Counters(),
        new Observers(scheduler),
        new JointMemories(),
        new AtomicLong(NEVER));
  }

  public long nanos() {
    return scheduler.clock().nanos();
  }

  boolean mayFollow(Command command) {
    return safety.mayFollow(command.arming, command.expiryNanos);
  }
}
