package org.efferent.recording.csv;

import java.util.List;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;

/** A CSV file whose header, decimal mark and rate are known. */
record CsvRecording(Header header, char decimalMark, Timing timing) implements Recording {
  @Override
  public String name() {
    return String.valueOf(header.file().getFileName());
  }

  @Override
  public String format() {
    return "csv";
  }

  @Override
  public Signal signal() {
    return Signal.named(Kind.SAMPLES, timing.rateHz(), header.channelNames());
  }

  @Override
  public double startSeconds() {
    return timing.startSeconds();
  }

  @Override
  public List<String> targets() {
    return header.targetNames();
  }

  @Override
  public Cursor read() {
    return new CsvCursor(header, decimalMark, timing);
  }
}
