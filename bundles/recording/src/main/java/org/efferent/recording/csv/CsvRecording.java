package org.efferent.recording.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;

/**
 * The columns of a table that share a rate.
 *
 * @param whole the table's header
 * @param header the same, with only these columns in use
 */
record CsvRecording(CsvHeader whole, CsvHeader header, CsvTimebase timebase, Signal signal)
    implements Recording {
  private static final String STAMP = "timestamp";

  CsvRecording(CsvHeader whole, CsvHeader header, CsvTimebase timebase) {
    this(whole, header, timebase, Signal.samples(timebase.rateHz(), header.channels()));
  }

  @Override
  public String name() {
    return String.valueOf(header.location().file().getFileName());
  }

  @Override
  public String format() {
    return header.location().stated().format();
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
  public Map<String, String> columnUses() {
    return whole.uses(timebase.unit());
  }

  @Override
  public List<String> notices() {
    return Stream.concat(timebase.notices().stream(), whole.notices().stream()).toList();
  }

  @Override
  public Cursor read() {
    return new CsvCursor(header, timebase);
  }
}
