package org.efferent.lab;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;

/** Counts what takes hold, for a {@link RecordingSummary}. */
final class RecordingCounter {
  private static final int MAX_LABELS = 10_000;
  private static final double RAIL_SHARE = 0.005;
  private static final double RAILED_MS = 40;
  private static final double FLAT_MS = 250;
  private static final int FEWEST_FLAT = 3;

  private final Set<String> formats = new LinkedHashSet<>();
  private final Map<String, String> units = new LinkedHashMap<>();
  private final Map<String, Long> labels = new LinkedHashMap<>();
  private final Set<String> targets = new LinkedHashSet<>();
  private final Set<String> auxiliaries = new LinkedHashSet<>();
  private final Map<String, Set<String>> tags = new TreeMap<>();
  private final Map<String, String> columns = new LinkedHashMap<>();
  private final Set<String> railed = new LinkedHashSet<>();
  private final Set<String> flat = new LinkedHashSet<>();
  private final Set<String> setUps = new LinkedHashSet<>();
  private final List<String> lines = new ArrayList<>();
  private final Notices notices = new Notices(lines::add);
  private double rateHz;
  private int takes;
  private long samples;
  private double seconds;
  private long markers;
  private long gaps;
  private long lost;
  private long missing;

  void add(Recording take) {
    Signal signal = take.signal();
    rateHz = takes++ == 0 ? signal.rateHz() : rateHz;
    formats.add(take.format());
    setUps.add(signal.toString());
    signal.channels().forEach(channel -> units.putIfAbsent(channel.name(), channel.unit()));
    targets.addAll(take.targets());
    auxiliaries.addAll(take.auxiliaries());
    uses(take).forEach(columns::putIfAbsent);
    take.tags()
        .forEach((key, value) -> tags.computeIfAbsent(key, k -> new LinkedHashSet<>()).add(value));
    take.notices().forEach(line -> notices.add(take.name(), line));
    read(take);
    markers += take.markers().stream().filter(marker -> !marker.text().isEmpty()).count();
    take.markers().stream()
        .takeWhile(marker -> labels.size() < MAX_LABELS)
        .forEach(marker -> count(marker.text(), 0, take));
  }

  /** The file's columns as the reading options have left them. */
  private static Map<String, String> uses(Recording take) {
    Map<String, String> uses = new LinkedHashMap<>(take.columnUses());
    uses.replaceAll((name, use) -> use.matches("channel|auxiliary|target") ? "no input" : use);
    take.auxiliaries()
        .forEach(
            name ->
                uses.merge(name, "auxiliary", (was, now) -> was.startsWith("time") ? was : now));
    take.targets().forEach(name -> uses.put(name, "target"));
    take.signal().names().forEach(name -> uses.put(name, "channel"));
    if (!take.columnUses().isEmpty()) {
      uses.keySet()
          .removeIf(name -> name.equals("timestamp") && !take.columnUses().containsKey(name));
    }
    return uses;
  }

  private void read(Recording take) {
    Signal signal = take.signal();
    Electrode[] electrodes =
        signal.channels().stream().map(c -> new Electrode(c, signal)).toArray(Electrode[]::new);
    long expected = 0;
    String label = "";
    long run = 0;
    try (Cursor cursor = take.read()) {
      while (cursor.next()) {
        samples++;
        gaps += cursor.index() > expected ? 1 : 0;
        lost += cursor.index() - expected;
        expected = cursor.index() + 1;
        if (!label.equals(cursor.label())) {
          count(label, run, take);
          label = cursor.label();
          run = 0;
        }
        run++;
        float[] sample = cursor.sample();
        for (int c = 0; c < electrodes.length; c++) {
          electrodes[c].see(sample[c]);
        }
      }
      cursor.notices().forEach(line -> notices.add(take.name(), line));
    }
    count(label, run, take);
    seconds += expected / signal.rateHz();
  }

  private void count(String label, long run, Recording take) {
    if (!label.isEmpty()) {
      labels.merge(label, run, Long::sum);
    }
    // A file may have as many notes as it likes; only a column of numbers is a mistake.
    if (labels.size() > MAX_LABELS && take.markers().isEmpty()) {
      throw new RefusedException(
          "%s: it has over %d different labels; put numbers in a target:<name> column",
          take.name(), MAX_LABELS);
    }
  }

  RecordingSummary summary() {
    notices.finish();
    if (setUps.size() > 1) {
      lines.add(
          "the takes differ ("
              + String.join("; ", setUps.stream().limit(3).toList())
              + "); --channels and --resample make them alike");
    }
    Map<String, List<String>> tagged = new TreeMap<>();
    tags.forEach((key, values) -> tagged.put(key, List.copyOf(values)));
    long ms = Math.round(seconds * 1000);
    return new RecordingSummary(
        String.join(", ", formats),
        rateHz,
        List.copyOf(units.keySet()),
        samples,
        seconds,
        List.copyOf(labels.keySet()),
        List.copyOf(targets),
        takes,
        String.format(
            Locale.ROOT, "%d:%02d:%06.3f", ms / 3_600_000, ms / 60_000 % 60, ms % 60_000 / 1e3),
        List.copyOf(units.values()),
        labels,
        markers,
        gaps,
        lost,
        missing,
        units.keySet().stream().filter(railed::contains).toList(),
        units.keySet().stream().filter(flat::contains).toList(),
        List.copyOf(auxiliaries),
        tagged,
        lines,
        columns);
  }

  /** Watches a channel by the rules that the engine has by default. */
  private final class Electrode {
    private final Channel channel;
    private final double margin;
    private final int railedSamples;
    private final int flatSamples;
    private float last = Float.NaN;
    private long atRail;
    private long alike;

    Electrode(Channel channel, Signal signal) {
      this.channel = channel;
      double range = (double) channel.high() - channel.low();
      margin = Double.isFinite(range) ? RAIL_SHARE * range : 0;
      railedSamples = Math.max(1, signal.framesIn(RAILED_MS));
      flatSamples = Math.max(FEWEST_FLAT, signal.framesIn(FLAT_MS));
    }

    void see(float value) {
      missing += Float.isFinite(value) ? 0 : 1;
      boolean railing = value <= channel.low() + margin || value >= channel.high() - margin;
      atRail = railing ? atRail + 1 : 0;
      alike = value == last ? alike + 1 : 1;
      last = value;
      if (atRail == railedSamples) {
        railed.add(channel.name());
      }
      if (alike == flatSamples) {
        flat.add(channel.name());
      }
    }
  }
}
