package org.efferent.recording.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;

/** A CSV file whose columns and rate are known. */
record CsvRecording(CsvHeader header, CsvTimebase timebase, Signal signal) implements Recording {
  private static final String STAMP = "timestamp";

  @Override
  public String name() {
    return String.valueOf(header.location().file().getFileName());
  }

  @Override
  public String format() {
    return "csv";
  }

  @Override
  public double startSeconds() {
    return timebase.startSeconds();
  }

  @Override
  public List<String> targets() {
    return header.targetNames();
  }

  @Override
  public List<String> auxiliaries() {
    List<String> names = new ArrayList<>(header.auxiliaryNames());
    // The name is kept for seconds from the start, by which events are aligned.
    names.replaceAll(name -> name.equals(STAMP) ? STAMP + " (raw)" : name);
    if (timebase.stamped()) {
      names.add(STAMP);
    }
    return List.copyOf(names);
  }

  @Override
  public List<String> notices() {
    return Stream.concat(timebase.notices().stream(), header.notices().stream()).toList();
  }

  @Override
  public Cursor read() {
    return new CsvCursor(header, timebase);
  }
}
