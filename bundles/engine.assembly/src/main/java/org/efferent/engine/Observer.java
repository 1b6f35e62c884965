package org.efferent.engine;

import org.efferent.api.Signal;
import org.efferent.engine.profile.Profile;

/**
 * Hears what passes through the pipeline, on a thread of its own, so it may be as slow as it likes:
 * what it is too slow for is dropped and counted. An index is that of a sample of the latest {@link
 * #source}, and an array is valid only during the call.
 */
public interface Observer {
  /** A source has begun, or was already running. Indexes start afresh. */
  default void source(Signal signal) {}

  /** A sample as the source gave it, before anything was mended. Indexes rise. */
  default void sample(long index, float[] values) {}

  /**
   * The sample just heard was the last of those that arrived at this time on the engine's clock.
   */
  default void arrived(long index, long nanos) {}

  /** Samples of a combined source's member, at its own rate. */
  default void member(MemberSamples samples) {}

  /** This many samples were overwritten before this observer came to them. */
  default void overrun(long samples) {}

  /** The decoder's output, after the samples behind it. A swap can change its signal. */
  default void decision(Signal signal, long index, float[] frame) {}

  /** A shadow's output. It comes when the shadow gets to it, which may be seconds late. */
  default void shadow(String id, Signal signal, long index, float[] frame) {}

  /** The control stages' output, on its way to the safety gate. */
  default void command(Signal signal, long index, float[] frame) {}

  /** The safety state, at the start and when it or its reason changes. */
  default void state(long index, State state, String reason) {}

  /** The running profile, at the start and after each change. */
  default void configuration(long index, Profile profile) {}

  /** The cue, at the start and when it changes. */
  default void cue(long index, Cue cue) {}

  /** Everything so far has been heard. It is called about a hundred times a second. */
  default void caughtUp() {}

  /** Its tap has been closed, and nothing more will come. */
  default void ended() {}
}
