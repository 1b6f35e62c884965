package org.efferent.engine.buffer;

import org.efferent.api.Signal;

/**
 * The recent samples of one source.
 *
 * @param signal describes them
 * @param mended with short gaps filled, for the stages
 * @param raw as they came, for observers
 */
public record SourceBuffers(Signal signal, SampleRing mended, SampleRing raw) {
  /** The most frames that are written at once. */
  public static final int BLOCK_FRAMES = 256;
}
