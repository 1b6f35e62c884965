package org.efferent.support.recording;

import java.util.List;
import java.util.Map;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;

/** A recording that is another in every way that a subclass does not override. */
public abstract class ForwardingRecording implements Recording {
  /** The recording that is wrapped. */
  protected final Recording inner;

  /** Wraps a recording. */
  protected ForwardingRecording(Recording inner) {
    this.inner = inner;
  }

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public String format() {
    return inner.format();
  }

  @Override
  public Signal signal() {
    return inner.signal();
  }

  @Override
  public double startSeconds() {
    return inner.startSeconds();
  }

  @Override
  public List<String> targets() {
    return inner.targets();
  }

  @Override
  public List<String> auxiliaries() {
    return inner.auxiliaries();
  }

  @Override
  public Map<String, String> columnUses() {
    return inner.columnUses();
  }

  @Override
  public List<Marker> markers() {
    return inner.markers();
  }

  @Override
  public Map<String, String> tags() {
    return inner.tags();
  }

  @Override
  public List<String> notices() {
    return inner.notices();
  }

  @Override
  public Cursor read() {
    return inner.read();
  }
}
