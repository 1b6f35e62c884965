package org.efferent.cli;

import java.util.List;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.lab.Notices;
import org.efferent.runtime.live.Interruption;
import org.efferent.support.recording.ForwardingCursor;
import org.efferent.support.recording.ForwardingRecording;

/** A take whose cursors hand in their notices as they close, and stop at Ctrl-C. */
final class InterruptibleRecording extends ForwardingRecording {
  private final Notices heard;
  private final Interruption interruption;

  InterruptibleRecording(Recording take, Notices heard, Interruption interruption) {
    super(take);
    this.heard = heard;
    this.interruption = interruption;
  }

  /** None, here and in its cursors, since each is reported once through {@code heard}. */
  @Override
  public List<String> notices() {
    return List.of();
  }

  @Override
  public Cursor read() {
    return new ForwardingCursor(inner.read()) {
      @Override
      public boolean next() {
        interruption.check();
        return source.next();
      }

      @Override
      public List<String> notices() {
        return List.of();
      }

      @Override
      public void close() {
        source.notices().forEach(line -> heard.add(name(), line));
        source.close();
      }
    };
  }
}
