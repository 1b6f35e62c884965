package org.efferent.recording.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;

/**
 * A recording read to its end.
 *
 * @param rows each sample's values and label, as text
 * @param gaps such as "4+2" for two samples lost from index 4 on
 */
public record RecordingContents(List<String> rows, List<String> gaps, String notices) {
  public static RecordingContents of(Recording recording) {
    List<String> rows = new ArrayList<>();
    List<String> gaps = new ArrayList<>();
    try (Cursor cursor = recording.read()) {
      for (long next = 0; cursor.next(); next = cursor.index() + 1) {
        rows.add(Arrays.toString(cursor.sample()) + cursor.label());
        if (cursor.index() != next) {
          gaps.add(next + "+" + (cursor.index() - next));
        }
      }
      return new RecordingContents(rows, gaps, recording.notices() + " " + cursor.notices());
    }
  }
}
