package org.efferent.engine.assembly;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Optional;
import org.efferent.api.Adaptive;

/**
 * The last two snapshots of an adaptive stage. The older one is settled: the signal behind it has
 * had time to be found faulty. The stage's thread writes them, and any other may copy the settled
 * one without calling the stage, which may have failed or hung.
 */
public final class LearntState {
  private final Adaptive stage;
  private volatile double[] settled;
  private double[] recent;
  private volatile long turns;
  private volatile long resets;
  private volatile boolean discarded;

  LearntState(Adaptive stage) {
    this.stage = stage;
    recent = new double[stage.stateSize()];
    stage.snapshot(recent);
    settled = recent.clone();
  }

  /** How many snapshots have settled. */
  public long turns() {
    return turns;
  }

  /** The settled snapshot, unless a reset that the stage has yet to hear has made it void. */
  public Optional<double[]> copy(AdaptationOrders orders) {
    while (!discarded && resets == orders.resets()) {
      long before = turns;
      double[] copy = settled.clone();
      VarHandle.acquireFence();
      if (turns == before) {
        return Optional.of(copy).filter(all -> Arrays.stream(all).allMatch(Double::isFinite));
      }
    }
    return Optional.empty();
  }

  /** It must not be copied any more. */
  public void discard() {
    discarded = true;
  }

  /**
   * Gives a stage that has not yet run an earlier one's state.
   *
   * @return false if it does not fit, and the stage starts from its calibration
   */
  public boolean restore(double[] state) {
    if (state.length != recent.length) {
      return false;
    }
    try {
      stage.restore(state);
    } catch (RuntimeException unusable) {
      stage.reset();
      return false;
    }
    settleNow();
    return true;
  }

  /** The stage is fresh, so no earlier reset concerns it. */
  void begin(AdaptationOrders orders) {
    resets = orders.resets();
  }

  void obey(AdaptationOrders orders) {
    long asked = orders.resets();
    if (asked != resets) {
      stage.reset();
      settleNow();
      resets = asked;
    }
  }

  void learn() {
    stage.learn(true);
  }

  void pause() {
    stage.learn(false);
  }

  /** Settles the recent snapshot, and takes another. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the stage's thread changes it.
  void advance() {
    double[] free = settled;
    settled = recent;
    turns++;
    VarHandle.storeStoreFence();
    recent = free;
    stage.snapshot(recent);
  }

  /** Undoes what has been learnt since the settled snapshot. */
  void rollBack() {
    System.arraycopy(settled, 0, recent, 0, recent.length);
    stage.restore(recent);
  }

  private void settleNow() {
    stage.snapshot(recent);
    advance();
  }
}
