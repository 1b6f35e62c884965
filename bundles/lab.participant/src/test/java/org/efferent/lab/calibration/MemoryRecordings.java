package org.efferent.lab.calibration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Member;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.Recordings;
import org.efferent.engine.Cue;
import org.efferent.engine.Engine;
import org.efferent.engine.Observer;
import org.efferent.engine.Tap;
import org.efferent.lab.Recorder;
import org.efferent.support.DraftFile;

/** Recordings that are kept in memory, each with an empty file to stand for it. */
final class MemoryRecordings implements Recordings {
  private final Map<Path, Held> files = new HashMap<>();

  record Row(long index, float[] sample, String label, float[] targets) {}

  record Held(List<Row> rows, List<Marker> markers, List<String> targets) implements Recording {
    @Override
    public String name() {
      return "held";
    }

    @Override
    public String format() {
      return "memory";
    }

    @Override
    public Signal signal() {
      return CalibrationStages.SIGNAL;
    }

    @Override
    public Cursor read() {
      return new Cursor() {
        private int at = -1;

        @Override
        public void close() {}

        @Override
        public float[] targets() {
          return rows.get(at).targets;
        }

        @Override
        public String label() {
          return rows.get(at).label;
        }

        @Override
        public float[] sample() {
          return rows.get(at).sample;
        }

        @Override
        public long index() {
          return rows.get(at).index;
        }

        @Override
        public boolean next() {
          return ++at < rows.size();
        }
      };
    }
  }

  /** Records the cues as they are given, counting samples from a given one. */
  Recorder.Running record(Path file, Engine engine, long origin) {
    Held held = new Held(new ArrayList<>(), new ArrayList<>(), List.of());
    files.put(file, held);
    try (DraftFile empty = new DraftFile(file)) {
      empty.commit();
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
    Tap tap =
        engine.observe(
            new Observer() {
              private String label = "";

              @Override
              public void sample(long index, float[] values) {
                held.rows.add(new Row(index - origin, values, label, new float[0]));
              }

              @Override
              public void cue(long index, Cue cue) {
                label = cue.label();
                held.markers.add(new Marker((index - origin) / 100.0, Double.NaN, label));
              }
            });
    return new Recorder.Running() {
      @Override
      public List<Path> files() {
        return List.of(file);
      }

      @Override
      public double seconds() {
        return 0;
      }

      @Override
      public String problem() {
        return "";
      }

      @Override
      public void close() {
        tap.close();
      }
    };
  }

  @Override
  public Held open(Path file) {
    return Objects.requireNonNull(files.get(file));
  }

  @Override
  public List<Member> members(List<Path> sources, Hints hints) {
    throw new UnsupportedOperationException();
  }

  @Override
  public List<String> write(Recording recording, Path file) {
    List<Row> rows = new ArrayList<>();
    try (Cursor at = recording.read()) {
      while (at.next()) {
        rows.add(new Row(at.index(), at.sample(), at.label(), at.targets()));
      }
    }
    files.put(file, new Held(rows, recording.markers(), recording.targets()));
    return List.of();
  }
}
