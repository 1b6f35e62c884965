package org.efferent.support.recording;

import org.efferent.api.recording.Cursor;

/** A cursor whose {@link #next} sets an index and fills arrays that were made once. */
public abstract class FilledCursor implements Cursor {
  protected final float[] sample;
  protected final float[] targets;
  protected final float[] auxiliaries;
  protected long index = -1;

  protected FilledCursor(int channels, int targets, int auxiliaries) {
    sample = new float[channels];
    this.targets = new float[targets];
    this.auxiliaries = new float[auxiliaries];
  }

  @Override
  public long index() {
    return index;
  }

  @Override
  public final float[] sample() {
    return sample;
  }

  @Override
  public String label() {
    return "";
  }

  @Override
  public final float[] targets() {
    return targets;
  }

  @Override
  public final float[] auxiliaries() {
    return auxiliaries;
  }
}
