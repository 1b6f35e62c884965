package org.efferent.api;

import java.util.Map;

/**
 * A service that hears what passes through the live pipeline, such as a logger or a game. Annotate
 * the class with {@code @Component}, and override what it needs.
 *
 * <p>It has a thread of its own and cannot delay control: what it is too slow for is dropped. An
 * index is that of a sample of the latest {@link #source}. An array is valid only during the call.
 */
public interface PipelineObserver {
  /** A source has begun, or was already running. Indexes start afresh. */
  default void source(Signal signal) {}

  /** A sample as the source gave it. Indexes rise, and a jump tells how many were not heard. */
  default void sample(long index, float[] values) {}

  /** The decoder's output, after the samples behind it. A swap can change its signal. */
  default void decision(Signal signal, long index, float[] frame) {}

  /** The control stages' output. It reaches an actuator only while the state is {@code armed}. */
  default void command(Signal signal, long index, float[] frame) {}

  /**
   * The safety state, at the start and when it or its reason changes.
   *
   * @param state {@code disarmed}, {@code armed}, {@code safe} or {@code stopped}
   */
  default void state(long index, String state, String reason) {}

  /**
   * What the participant is asked to do, at the start and when it changes.
   *
   * @param label a gesture's name, or empty
   * @param targets a position for each finger or joint, in order, or empty
   */
  default void cue(long index, String label, Map<String, Double> targets) {}
}
