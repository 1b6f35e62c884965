package org.efferent.engine.assembly;

import java.util.concurrent.atomic.AtomicLong;
import org.efferent.engine.AdaptationRequest;

/** What people have asked of one pipeline's adaptive stages, which each obeys at its next block. */
public final class AdaptationOrders {
  private final AtomicLong resets = new AtomicLong();
  private volatile boolean frozen;

  /** Any thread may ask. */
  public void ask(AdaptationRequest request) {
    if (request == AdaptationRequest.RESET) {
      resets.incrementAndGet();
    } else {
      frozen = request == AdaptationRequest.FREEZE;
    }
  }

  /** Whether nothing may be learnt. */
  public boolean isFrozen() {
    return frozen;
  }

  /** How many resets there have been. */
  public long resets() {
    return resets.get();
  }
}
