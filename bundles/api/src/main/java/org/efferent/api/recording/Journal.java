package org.efferent.api.recording;

import java.io.Closeable;
import java.io.IOException;
import org.efferent.api.Signal;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A recording that grows while one source runs. Whatever happens to the process or the disk, the
 * file opens with all that was flushed. Times are the source's sample indexes, counted from the
 * journal's start. One thread at a time calls it.
 */
@ProviderType
public interface Journal extends Closeable {
  /** The streams of numbers beside the samples. */
  enum Frames {
    /** The decoder's outputs. */
    DECISIONS,
    /** What the control stages made of them. */
    COMMANDS,
    /** The truth as numbers, each frame holding until the next. They read back as targets. */
    TARGETS
  }

  /** The streams of text. */
  enum Events {
    /** What the participant is asked to do, until the next. They read back as labels. */
    CUES,
    /** Changes of the safety state. */
    STATES,
    /** The whole profile, at the start and after each change. */
    CONFIGURATION,
    /**
     * When a sample was taken: the time in UTC, a space, and the seconds on the computer's
     * monotonic clock. The first is that of sample zero, and reads back as the tag {@code started}.
     */
    CLOCK
  }

  /** Adds a raw sample, as the source gave it. Indexes rise; a jump is a gap. */
  void sample(long index, float[] values) throws IOException;

  /** Adds a frame. Its signal may change from one frame to the next. */
  void frame(Frames stream, Signal signal, long index, float[] values) throws IOException;

  /**
   * Adds a sample of a source that runs beside the journal's own, to a stream of that source's.
   *
   * @param index when it was taken, which may be between two of the journal's samples
   */
  void member(String id, Signal signal, double index, float[] values) throws IOException;

  /** Adds an event. */
  void event(Events stream, long index, String text) throws IOException;

  /** Hands all that has been added to the operating system, and has it put on the disk. */
  void flush() throws IOException;
}
