package org.efferent.engine.loop;

import java.util.List;
import org.efferent.api.Block;
import org.efferent.api.CommandLayout;
import org.efferent.api.Signal;
import org.efferent.engine.buffer.SampleRing;
import org.jspecify.annotations.Nullable;

/**
 * New stages on their way to the control thread. All that allocates or takes time happens before
 * they get there, so that the switch fits between two blocks.
 */
public final class StageHandover {
  private static final int CATCH_UP_PASSES = 4;

  public final StageChains stages;
  final Signal commands;
  final CommandRoute[] routes;
  public final double period;
  public final long deadlineNanos;

  private final SampleRing ring;
  private final Block block;

  private @Nullable StageChains previous;
  private int sharedStart;
  private int[] controlTwins = {};
  private int[] controlNamesakes = {};
  private boolean primes;
  private long primedTo;

  public StageHandover(StageChains stages, List<ActuatorLoop> actuators, SampleRing ring) {
    this.stages = stages;
    this.ring = ring;
    commands = stages.commands();
    CommandLayout layout = CommandLayout.of(commands);
    routes =
        actuators.stream().map(loop -> new CommandRoute(layout, loop)).toArray(CommandRoute[]::new);
    period = stages.period();
    deadlineNanos = stages.deadlineNanos();
    block = new Block(stages.source);
  }

  /** Notes which stages are unchanged from those running, and so will keep their state. */
  public void follow(StageChains running) {
    previous = running;
    sharedStart = stages.decoding.sharedStart(running.decoding);
    controlTwins = stages.control.twinsIn(running.control);
    controlNamesakes = stages.control.namesakesIn(running.control);
  }

  /**
   * Gives the recent signal to the stages up to the decoder. Control stages are left fresh: they
   * hold until they hear new decisions, rather than act on old ones.
   */
  public void prime() {
    primes = sharedStart < stages.plan.decoding().size();
    if (primes) {
      long wanted = ring.consumed() - stages.source.framesIn(stages.plan.wiring().prime_ms());
      // Starting on a whole period makes new windows fall due when the old ones would have.
      double periods = Math.ceil(Math.max(ring.oldest(), wanted) / period);
      primedTo = Math.min(ring.consumed(), Math.round(periods * period));
      for (int pass = 0; pass < CATCH_UP_PASSES; pass++) {
        catchUp();
      }
    }
  }

  private void catchUp() {
    for (long end = ring.consumed(); primedTo < end; ) {
      primedTo = ring.read(Math.max(primedTo, Math.min(end, ring.oldest())), end, block);
      stages.decoding.process(block, StageChains.NOWHERE);
    }
  }

  /** On the control thread: takes the last few samples, then the state of unchanged stages. */
  void complete(boolean previousIsSound) {
    if (primes) {
      catchUp();
    }
    StageChains old = previous;
    previous = null;
    if (old != null && previousIsSound) {
      for (int i = 0; i < sharedStart; i++) {
        stages.decoding.trade(i, old.decoding, i);
      }
      for (int i = 0; i < controlTwins.length; i++) {
        if (controlTwins[i] >= 0) {
          stages.control.trade(i, old.control, controlTwins[i]);
        } else if (controlNamesakes[i] >= 0) {
          stages.control.takeOver(i, old.control, controlNamesakes[i]);
        }
      }
      stages.decoding.followSignal(old.decoding);
    }
  }

  /** Whether decisions may fall due at other samples than before. */
  boolean shiftsWindows() {
    return sharedStart < stages.plan.dsp().size();
  }
}
