package org.efferent.support.recording;

import java.util.List;
import org.efferent.api.recording.Cursor;

/** A cursor that is another in every way that a subclass does not override. */
public abstract class ForwardingCursor implements Cursor {
  /** The cursor that is wrapped. */
  protected final Cursor source;

  /** Wraps a cursor, and closes it when closed. */
  protected ForwardingCursor(Cursor source) {
    this.source = source;
  }

  @Override
  public boolean next() {
    return source.next();
  }

  @Override
  public long index() {
    return source.index();
  }

  @Override
  public float[] sample() {
    return source.sample();
  }

  @Override
  public String label() {
    return source.label();
  }

  @Override
  public float[] targets() {
    return source.targets();
  }

  @Override
  public float[] auxiliaries() {
    return source.auxiliaries();
  }

  @Override
  public List<String> notices() {
    return source.notices();
  }

  @Override
  public void close() {
    source.close();
  }
}
