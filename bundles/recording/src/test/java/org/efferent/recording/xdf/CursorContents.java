package org.efferent.recording.xdf;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;

/** All that a recording's cursor gives. */
public record CursorContents(
    List<Long> indexes,
    List<float[]> samples,
    List<String> labels,
    List<float[]> targets,
    List<float[]> auxiliaries,
    List<String> notices) {

  /** Reads to the end. */
  public static CursorContents of(Recording recording) {
    CursorContents read =
        new CursorContents(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(recording.notices()));
    try (Cursor cursor = recording.read()) {
      while (cursor.next()) {
        read.indexes.add(cursor.index());
        read.samples.add(cursor.sample().clone());
        read.labels.add(cursor.label());
        read.targets.add(cursor.targets().clone());
        read.auxiliaries.add(cursor.auxiliaries().clone());
      }
      read.notices.addAll(cursor.notices());
    }
    return read;
  }

  /** The number of samples missing at each gap, by the position of the sample after it. */
  Map<Integer, Long> gaps() {
    return IntStream.range(1, indexes.size())
        .filter(i -> indexes.get(i) > indexes.get(i - 1) + 1)
        .boxed()
        .collect(Collectors.toMap(i -> i, i -> indexes.get(i) - indexes.get(i - 1) - 1));
  }
}
