package org.efferent.recording.matlab;

import java.util.List;
import java.util.Map;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;

/**
 * One take of a MATLAB file.
 *
 * @param electrodes the signal's columns, side by side
 * @param layers how many layers of the electrodes' array follow one another, each after a gap
 * @param others the auxiliaries' columns
 */
record MatRecording(
    String name,
    String format,
    Signal signal,
    List<ArrayColumns> electrodes,
    int layers,
    TakeLabels labels,
    List<ArrayColumns> others,
    Map<String, String> tags,
    List<String> notices)
    implements Recording {

  @Override
  public List<String> auxiliaries() {
    return others.stream().flatMap(range -> range.names(range.matrix().field()).stream()).toList();
  }

  @Override
  public Cursor read() {
    return new MatCursor(this);
  }
}
