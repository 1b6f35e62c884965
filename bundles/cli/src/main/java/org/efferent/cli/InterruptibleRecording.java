package org.efferent.cli;

import java.util.List;
import java.util.Map;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.lab.Notices;
import org.efferent.runtime.live.Interruption;

/** A take whose cursors hand in their notices as they close, and stop at Ctrl-C. */
record InterruptibleRecording(Recording take, Notices heard, Interruption interruption)
    implements Recording {
  @Override
  public String name() {
    return take.name();
  }

  @Override
  public String format() {
    return take.format();
  }

  @Override
  public Signal signal() {
    return take.signal();
  }

  @Override
  public double startSeconds() {
    return take.startSeconds();
  }

  @Override
  public List<String> targets() {
    return take.targets();
  }

  @Override
  public List<String> auxiliaries() {
    return take.auxiliaries();
  }

  @Override
  public List<Marker> markers() {
    return take.markers();
  }

  @Override
  public Map<String, String> tags() {
    return take.tags();
  }

  @Override
  public Cursor read() {
    Cursor cursor = take.read();
    return new Cursor() {
      @Override
      public boolean next() {
        interruption.check();
        return cursor.next();
      }

      @Override
      public long index() {
        return cursor.index();
      }

      @Override
      public float[] sample() {
        return cursor.sample();
      }

      @Override
      public String label() {
        return cursor.label();
      }

      @Override
      public float[] targets() {
        return cursor.targets();
      }

      @Override
      public float[] auxiliaries() {
        return cursor.auxiliaries();
      }

      @Override
      public void close() {
        cursor.notices().forEach(line -> heard.add(take.name(), line));
        cursor.close();
      }
    };
  }
}
