package org.efferent.engine.safety;

/**
 * Tells when lost samples make the signal untrustworthy: one long gap, or short ones that follow
 * each other so closely that over a fifth of the signal would be filled in.
 */
public final class SampleLosses {
  private static final double FORGIVEN_A_SAMPLE = 0.25;

  private final int limit;
  private double owed;

  /** A count that allows a lone gap of up to so many samples. */
  public SampleLosses(int limit) {
    this.limit = limit;
  }

  /** Takes a sample that follows so many lost ones. */
  public boolean areTooMany(long lostBefore) {
    double total = owed + Math.max(0, lostBefore);
    owed = Math.max(0, Math.min(total, limit) - FORGIVEN_A_SAMPLE);
    return total > limit;
  }
}
