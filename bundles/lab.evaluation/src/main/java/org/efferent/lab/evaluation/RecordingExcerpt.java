package org.efferent.lab.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.lab.offline.LabelledTake;
import org.efferent.lab.scoring.MovementTruth;

/**
 * Consecutive samples of a recording, held in memory. It is a recording of its own, so whatever
 * plays it can see nothing from before or after it.
 */
record RecordingExcerpt(String name, Recording origin, List<Row> rows) implements Recording {

  /** A sample, with its index in the origin. */
  record Row(long index, float[] sample, String label, float[] targets) {}

  /** The whole of a recording. */
  static RecordingExcerpt of(String name, Recording recording) {
    List<Row> rows = new ArrayList<>();
    String label = "";
    float[] targets = {};
    try (Cursor cursor = recording.read()) {
      while (cursor.next()) {
        // The truth seldom changes, so rows share it.
        label = label.equals(cursor.label()) ? label : cursor.label();
        targets = Arrays.equals(targets, cursor.targets()) ? targets : cursor.targets().clone();
        rows.add(new Row(cursor.index(), cursor.sample().clone(), label, targets));
      }
    }
    if (rows.isEmpty()) {
      throw new RefusedException("%s has no samples; leave it out", name);
    }
    return new RecordingExcerpt(name, recording, rows);
  }

  /** The rows from one position up to another, named for the time at which they start. */
  RecordingExcerpt cut(int from, int to) {
    double seconds = origin.startSeconds() + rows.get(from).index / signal().rateHz();
    return new RecordingExcerpt(
        String.format(Locale.ROOT, "%s at %.3f s", name, seconds), origin, rows.subList(from, to));
  }

  /** The index that a row has when this is played. */
  long index(int row) {
    return rows.get(row).index - rows.get(0).index;
  }

  /** The same for two excerpts with the same samples, and almost never for others. */
  long fingerprint() {
    long print = rows.size();
    for (Row row : rows) {
      print = print * 1_000_003 + Arrays.hashCode(row.sample);
    }
    return print;
  }

  @Override
  public String format() {
    return origin.format();
  }

  @Override
  public Signal signal() {
    return origin.signal();
  }

  @Override
  public List<String> targets() {
    return origin.targets();
  }

  @Override
  public Cursor read() {
    return new Cursor() {
      private int row = -1;

      @Override
      public boolean next() {
        return ++row < rows.size();
      }

      @Override
      public long index() {
        return RecordingExcerpt.this.index(row);
      }

      @Override
      public float[] sample() {
        return rows.get(row).sample;
      }

      @Override
      public String label() {
        return rows.get(row).label;
      }

      @Override
      public float[] targets() {
        return rows.get(row).targets;
      }

      @Override
      public void close() {}
    };
  }

  /** Each movement with the rest before it. The last also keeps the rest after it. */
  List<RecordingExcerpt> repetitions(MovementTruth movements, LabelledTake take) {
    List<RecordingExcerpt> repetitions = new ArrayList<>();
    List<String> before = List.of();
    int start = 0;
    int ended = 0;
    for (int row = 0; row < rows().size(); row++) {
      List<String> now = movements.moving(take.truthAt(index(row)));
      if (movements.ends(before, now)) {
        ended = row;
      }
      if (!now.isEmpty() && ended > start) {
        repetitions.add(cut(start, ended));
        start = ended;
      }
      before = now;
    }
    repetitions.add(cut(start, rows().size()));
    return repetitions;
  }
}
