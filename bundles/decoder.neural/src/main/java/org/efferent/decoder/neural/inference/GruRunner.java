package org.efferent.decoder.neural.inference;

import java.util.Map;
import org.efferent.api.training.Tensor;

/**
 * Runs a {@link GruShape} network on a stream of frames, in two steps a frame: the little that the
 * decision waits for, then the rest. A caller with several models lets all decide, sends the
 * command, and then lets all advance. One thread at a time may use a runner.
 */
public interface GruRunner {

  /**
   * Decides from exactly the last {@code frames} frames, with zero states and zero padding before
   * them. Until there are so many, it decides from all that there are.
   */
  static GruRunner windowed(GruShape shape, Map<String, Tensor> weights, int frames) {
    return windowed(shape, weights, frames, Kernels.preferred());
  }

  /** The same, on the given kernels. */
  static GruRunner windowed(
      GruShape shape, Map<String, Tensor> weights, int frames, Kernels kernels) {
    return new WindowedGru(new GruWeights(shape, weights), frames, kernels);
  }

  /** Decides from all frames so far, by carrying one state. */
  static GruRunner streaming(GruShape shape, Map<String, Tensor> weights) {
    return streaming(shape, weights, Kernels.preferred());
  }

  /** The same, on the given kernels. */
  static GruRunner streaming(GruShape shape, Map<String, Tensor> weights, Kernels kernels) {
    return new StreamingGru(new GruWeights(shape, weights), kernels);
  }

  /** Takes the newest frame and writes the logits. It advances first, if the caller has not. */
  void decide(float[] frame, float[] logits);

  /** Does all the work for the next decision that needs no new frame, unless it is done. */
  void advance();

  /** Forgets every frame. */
  void reset();
}
