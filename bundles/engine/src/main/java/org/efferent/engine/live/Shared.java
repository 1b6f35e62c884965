package org.efferent.engine.live;

import org.efferent.engine.safety.Safety;

/**
 * What every loop of one pipeline has in common.
 *
 * @param scheduler runs the loops
 * @param safety hears their faults
 * @param counters counts their work
 * @param taps copy the decisions
 */
record Shared(Scheduler scheduler, Safety safety, Counters counters, Taps taps) {

  Shared(Scheduler scheduler) {
    this(scheduler, new Safety(scheduler.clock()), new Counters(), new Taps(scheduler));
  }

  long nanos() {
    return scheduler.clock().nanos();
  }
}
