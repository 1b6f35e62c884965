package org.efferent.recording.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.recording.text.RowReader;

/** One recording on its way to plain CSV. */
final class CsvExport {
  private static final int MAX_DECIMALS = 9;

  /** Twice this still fits a long as nanoseconds. */
  private static final double MAX_SECONDS = 4e9;

  private final Recording recording;
  private final NumberWriter out;
  private final double rateHz;
  private final Set<String> notices = new LinkedHashSet<>();
  private final Set<String> names = new HashSet<>();

  CsvExport(Recording recording, NumberWriter out) {
    this.recording = recording;
    this.out = out;
    rateHz = recording.signal().rateHz();
  }

  List<String> write() throws IOException {
    boolean labelled = recording.targets().isEmpty() && hasLabels();
    if (1 + recording.signal().width() + Math.max(labelled ? 1 : 0, recording.targets().size())
        > RowReader.MAX_COLUMNS) {
      throw new RefusedException(
          "%s needs more than CSV's %d columns; keep fewer channels",
          recording.name(), RowReader.MAX_COLUMNS);
    }
    header(labelled);
    rows(labelled);
    out.flush();
    if (recording.signal().channels().stream().anyMatch(channel -> !channel.unit().isEmpty())) {
      notices.add("plain CSV holds no units; the values are unchanged");
    }
    if (!recording.auxiliaries().isEmpty()) {
      notices.add("plain CSV holds no auxiliary columns, so they are left out");
    }
    if (!labelled && !recording.markers().isEmpty()) {
      notices.add("plain CSV holds no markers, so they are left out");
    }
    return List.copyOf(notices);
  }

  private boolean hasLabels() {
    try (Cursor cursor = recording.read()) {
      while (cursor.next()) {
        if (!cursor.label().isEmpty()) {
          return true;
        }
      }
      return false;
    }
  }

  private void header(boolean labelled) throws IOException {
    // Under the bare name, times this far apart would read as milliseconds.
    String time = recording.signal().rateHz() > 2.1 ? "time" : "time_s";
    StringJoiner row = new StringJoiner(",", "", labelled ? ",label\n" : "\n").add(time);
    for (String channel : recording.signal().names()) {
      String name = unique("", channel);
      row.add(CellText.escape(CsvColumn.isReserved(name) ? CsvColumn.CHANNEL_PREFIX + name : name));
    }
    for (String target : recording.targets()) {
      row.add(CellText.escape("target:" + unique("target:", target)));
    }
    out.add(row.toString().getBytes(UTF_8));
  }

  private String unique(String kind, String name) {
    String tidy = tidy(name);
    String own = tidy.isEmpty() ? "unnamed" : tidy;
    while (!names.add(kind + own.toLowerCase(Locale.ROOT))) {
      own += "_" + names.size();
    }
    if (!own.equals(tidy)) {
      notices.add("names that are empty or differ only in case are made distinct");
    }
    return own;
  }

  private String tidy(String text) {
    String tidy = RowReader.tidy(text);
    if (!tidy.equals(text)) {
      notices.add("names and labels lose their line breaks, control codes and outer spaces");
    }
    return tidy;
  }

  private void rows(boolean labelled) throws IOException {
    double start = Math.abs(recording.startSeconds()) < MAX_SECONDS ? recording.startSeconds() : 0;
    BigDecimal origin = BigDecimal.valueOf(Math.round(start * 1e6), 6).stripTrailingZeros();
    int decimals = Math.max(origin.scale(), periodDecimals());
    long first = origin.movePointRight(decimals).longValue();
    double ticksPerSecond = Math.pow(10, decimals);
    double[] times = new double[SamplingGrid.PROBED_ROWS];
    int timed = 0;
    String label = "";
    byte[] cell = {};
    try (Cursor cursor = recording.read()) {
      while (cursor.next()) {
        if (cursor.index() / rateHz > MAX_SECONDS) {
          throw new RefusedException("%s spans over a century; check its times", recording.name());
        }
        long ticks = first + Math.round(cursor.index() * (ticksPerSecond / rateHz));
        if (timed < times.length) {
          times[timed++] = ticks / ticksPerSecond;
        }
        out.add(ticks, decimals);
        values(cursor.sample());
        values(cursor.targets());
        if (labelled) {
          if (!cursor.label().equals(label)) {
            label = cursor.label();
            cell = CellText.escape(tidy(label)).getBytes(UTF_8);
          }
          out.add(',');
          out.add(cell);
        }
        out.add('\n');
      }
    }
    if (!givesRate(Arrays.copyOf(times, timed))) {
      notices.add(
          "its times alone do not give the exact rate; read it with --rate "
              + BigDecimal.valueOf(rateHz).stripTrailingZeros().toPlainString());
    }
  }

  private boolean givesRate(double[] times) {
    try {
      return SamplingGrid.of(times).rateHz() == rateHz;
    } catch (RefusedException tooFew) {
      return false;
    }
  }

  /** The fewest decimals that hold the period exactly, or else nanoseconds. */
  private int periodDecimals() {
    int decimals = 0;
    while (decimals < MAX_DECIMALS && Math.pow(10, decimals) % rateHz != 0) {
      decimals++;
    }
    return decimals;
  }

  private void values(float[] values) throws IOException {
    for (float value : values) {
      out.add(',');
      if (Float.isFinite(value)) {
        out.add(value);
      } else if (!Float.isNaN(value)) {
        notices.add("infinite values are written as missing");
      }
    }
  }
}
