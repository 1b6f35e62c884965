package org.efferent.engine;

import org.efferent.api.Signal;

/** A copy of frames from the control thread, which drops frames rather than wait for its reader. */
public interface Tap extends AutoCloseable {

  /** How many frames the listener was too slow for. */
  long dropped();

  /** Delivers what is still queued, then stops. */
  @Override
  void close();

  /** Hears frames in order, on the tap's own thread. */
  @FunctionalInterface
  interface Listener {

    /**
     * Reads a frame, which is valid only during the call.
     *
     * @param signal describes the frame; it can change with a swap
     * @param sample the index of the newest source sample behind the frame
     */
    void accept(Signal signal, long sample, float[] frame);

    /** An observer that passes on decisions alone. */
    default Observer asObserver() {
      return new Observer() {
        @Override
        public void decision(Signal signal, long index, float[] frame) {
          accept(signal, index, frame);
        }
      };
    }
  }
}
