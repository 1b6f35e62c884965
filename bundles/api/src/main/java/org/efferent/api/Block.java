package org.efferent.api;

/**
 * Consecutive frames of a signal, in arrays made once. Each frame carries the index of the newest
 * source sample behind it, which is the only time that a stage knows.
 *
 * <p>A block belongs to whoever made it. Those it is handed to read it during the call, and neither
 * change nor keep it.
 */
public final class Block {
  private static final int MAX_FRAMES = 64;
  private static final int MAX_VALUES = 1 << 14;

  private final float[][] frames;
  private final long[] samples;
  private final int[] rows;
  private final int fullRows;
  private int size;

  /** A block with room for {@code capacity} frames. */
  public Block(Signal signal, int capacity) {
    frames = new float[capacity][signal.width()];
    samples = new long[capacity];
    rows = new int[capacity];
    fullRows = signal.rows();
  }

  /** A block small enough to stay in the processor's cache. */
  public Block(Signal signal) {
    this(signal, Math.max(1, Math.min(MAX_FRAMES, MAX_VALUES / Math.max(1, signal.width()))));
  }

  /** The number of frames held. */
  public int size() {
    return size;
  }

  /** The most frames that fit. */
  public int capacity() {
    return frames.length;
  }

  /** Whether {@link #add} would fail. */
  public boolean isFull() {
    return size == frames.length;
  }

  /** The values of one frame. */
  public float[] frame(int index) {
    return frames[index];
  }

  /** The index of the newest source sample behind a frame. */
  public long sample(int index) {
    return samples[index];
  }

  /**
   * How many of a frame's {@link Signal#rows() rows} are in use: all, unless it holds a gesture of
   * its own length, where zero means that no gesture ended here.
   */
  public int rows(int index) {
    return rows[index];
  }

  /** Appends a frame and returns its array, which still holds old values, to be filled. */
  public float[] add(long sample) {
    return add(sample, fullRows);
  }

  /** Appends a frame of which only the first {@code rowsInUse} rows count. */
  public float[] add(long sample, int rowsInUse) {
    samples[size] = sample;
    rows[size] = rowsInUse;
    return frames[size++];
  }

  /** Empties the block. */
  public void clear() {
    size = 0;
  }

  /** Hands over any frames held, and empties the block. */
  public void flushTo(Sink sink) {
    if (size > 0) {
      sink.accept(this);
      size = 0;
    }
  }
}
