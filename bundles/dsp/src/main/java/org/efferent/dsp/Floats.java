package org.efferent.dsp;

/** Narrows results to the floats that frames hold. */
public final class Floats {
  private Floats() {}

  /** The nearest finite float, so that an absurd input cannot become an infinity downstream. */
  public static float saturated(double value) {
    float narrow = (float) value;
    return Float.isInfinite(narrow) ? Math.copySign(Float.MAX_VALUE, narrow) : narrow;
  }
}
