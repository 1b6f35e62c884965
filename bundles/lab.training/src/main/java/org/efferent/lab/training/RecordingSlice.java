package org.efferent.lab.training;

import java.util.List;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;

/** The samples of a recording from {@code start} up to {@code end}, counted again from zero. */
record RecordingSlice(Recording whole, long start, long end) implements Recording {

  @Override
  public String name() {
    return whole.name();
  }

  @Override
  public String format() {
    return whole.format();
  }

  @Override
  public Signal signal() {
    return whole.signal();
  }

  @Override
  public List<String> targets() {
    return whole.targets();
  }

  @Override
  public Cursor read() {
    Cursor samples = whole.read();
    return new Cursor() {
      private long first = -1;

      @Override
      public boolean next() {
        while (samples.next()) {
          if (samples.index() >= start) {
            first = first < 0 ? samples.index() : first;
            return samples.index() < end;
          }
        }
        return false;
      }

      @Override
      public long index() {
        return samples.index() - first;
      }

      @Override
      public float[] sample() {
        return samples.sample();
      }

      @Override
      public String label() {
        return samples.label();
      }

      @Override
      public float[] targets() {
        return samples.targets();
      }

      @Override
      public void close() {
        samples.close();
      }
    };
  }
}
