package org.efferent.bench.gru;

/**
 * A way of running the network. Only {@link #decide} counts as latency; both steps count as CPU.
 */
interface GruRuntime extends AutoCloseable {
  /** Takes the newest frame and gives the logits, which are valid until the next call. */
  float[] decide(float[] frame);

  /** Does whatever can be done before the next frame comes. */
  void advance();

  @Override
  default void close() {}
}
