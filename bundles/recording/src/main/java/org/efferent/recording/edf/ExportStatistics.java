package org.efferent.recording.edf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.recording.HeaderLimits;

/** What a first pass learns about a recording, because the header must state it. */
final class ExportStatistics {
  /** The samples from one index up to another, and what to say of them. */
  record Span(long from, long to, String text) {}

  final List<Span> labels = new ArrayList<>();
  final List<Span> gaps = new ArrayList<>();
  final List<Span> missing = new ArrayList<>();
  long samples;

  /** The index after the last. */
  long end;

  long missingValues;

  private final Recording recording;
  private final float[] lows;
  private final float[] highs;
  private final boolean[] fractional;
  private String label = "";
  private long labelFrom;
  private long missingFrom = -1;

  ExportStatistics(Recording recording) {
    this.recording = recording;
    float[] row = row(recording);
    lows = new float[row.length];
    highs = new float[row.length];
    fractional = new boolean[row.length];
    Arrays.fill(lows, Float.POSITIVE_INFINITY);
    Arrays.fill(highs, Float.NEGATIVE_INFINITY);
    try (Cursor cursor = recording.read()) {
      while (cursor.next()) {
        if (cursor.index() > end) {
          add(gaps, new Span(end, cursor.index(), EfferentExtension.NO_SAMPLES));
        }
        fill(row, cursor);
        follow(cursor.label(), measure(row) < cursor.sample().length, cursor.index());
        end = cursor.index() + 1;
        samples++;
      }
    }
    follow("", false, end);
    if (samples == 0) {
      throw new RefusedException("%s has no samples; there is nothing to write", recording.name());
    }
  }

  /** Room for a sample's channels, targets and auxiliaries, which are written in that order. */
  static float[] row(Recording recording) {
    int width =
        recording.signal().width() + recording.targets().size() + recording.auxiliaries().size();
    return new float
        [HeaderLimits.count(recording.name(), width, "channels", HeaderLimits.CHANNELS)];
  }

  static void fill(float[] row, Cursor cursor) {
    int filled = append(cursor.targets(), row, append(cursor.sample(), row, 0));
    if (filled < row.length) {
      append(cursor.auxiliaries(), row, filled);
    }
  }

  private static int append(float[] values, float[] row, int at) {
    System.arraycopy(values, 0, row, at, values.length);
    return at + values.length;
  }

  /** Widens the ranges, and returns the place of the first missing value, or the row's length. */
  private int measure(float[] row) {
    int first = row.length;
    for (int c = 0; c < row.length; c++) {
      float value = row[c];
      if (Float.isFinite(value)) {
        lows[c] = value < lows[c] ? value : lows[c];
        highs[c] = value > highs[c] ? value : highs[c];
        fractional[c] = fractional[c] || value != Math.rint(value);
      } else {
        first = Math.min(first, c);
        missingValues++;
      }
    }
    return first;
  }

  private void follow(String newLabel, boolean isMissing, long index) {
    if (!newLabel.equals(label)) {
      if (!label.isEmpty()) {
        add(labels, new Span(labelFrom, end, label));
      }
      label = newLabel;
      labelFrom = index;
    }
    if (isMissing && missingFrom < 0) {
      missingFrom = index;
    } else if (!isMissing && missingFrom >= 0) {
      add(missing, new Span(missingFrom, end, EfferentExtension.MISSING));
      missingFrom = -1;
    }
  }

  private void add(List<Span> spans, Span span) {
    if (labels.size() + gaps.size() + missing.size() >= HeaderLimits.MARKERS) {
      throw new RefusedException(
          "%s needs more than %d annotations for its labels, gaps and missing values; write CSV",
          recording.name(), HeaderLimits.MARKERS);
    }
    spans.add(span);
  }

  SignalRange range(int column, EdfFlavour flavour) {
    return lows[column] > highs[column]
        ? SignalRange.of(0, 0, true, flavour)
        : SignalRange.of(lows[column], highs[column], !fractional[column], flavour);
  }
}
