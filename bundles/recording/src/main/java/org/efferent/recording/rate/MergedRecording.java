package org.efferent.recording.rate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.efferent.api.Channel;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.Messages;
import org.efferent.support.recording.ForwardingRecording;

/**
 * Recordings side by side, at the highest rate of any that has channels. That one leads: it gives
 * the name, labels, start, length and gaps. The others are placed by their own start, and are NaN
 * where they have no sample. Each part is read once, so a reader makes one for each rate.
 */
public final class MergedRecording extends ForwardingRecording {
  /** The most parts, each of which may hold a file open. */
  public static final int PARTS = 64;

  private final List<Recording> parts;
  private final List<Channel> channels;

  private MergedRecording(Recording lead, List<Recording> parts, List<Channel> channels) {
    super(lead);
    this.parts = List.copyOf(parts);
    this.channels = channels;
  }

  /** Joins one or more parts, whose channels must have different names, in the order given. */
  public static Recording of(List<? extends Recording> parts) {
    return of(parts, parts.stream().flatMap(part -> part.signal().names().stream()).toList());
  }

  /** Joins one or more parts, with their channels in the order of {@code names}. */
  public static Recording of(List<? extends Recording> parts, List<String> names) {
    Recording lead =
        parts.stream()
            .max(
                Comparator.comparing((Recording part) -> part.signal().width() > 0)
                    .thenComparingDouble(part -> part.signal().rateHz()))
            .orElseThrow();
    if (HeaderLimits.count(lead.name(), parts.size(), "streams or rates", PARTS) == 1
        && lead.signal().names().equals(names)) {
      return lead;
    }
    Map<String, Integer> places = places(names);
    List<Channel> channels =
        parts.stream()
            .flatMap(part -> part.signal().channels().stream())
            .sorted(Comparator.comparing(channel -> places.getOrDefault(channel.name(), 0)))
            .toList();
    return new MergedRecording(lead, new ArrayList<>(parts), channels);
  }

  private static Map<String, Integer> places(List<String> names) {
    Map<String, Integer> places = new HashMap<>();
    names.forEach(name -> places.put(name, places.size()));
    return places;
  }

  @Override
  public Signal signal() {
    return inner.signal().withChannels(channels);
  }

  @Override
  public List<String> targets() {
    return all(Recording::targets);
  }

  @Override
  public List<String> auxiliaries() {
    return all(Recording::auxiliaries);
  }

  @Override
  public List<Marker> markers() {
    List<Marker> markers = new ArrayList<>();
    for (Recording part : parts) {
      double late = part.startSeconds() - startSeconds();
      part.markers()
          .forEach(m -> markers.add(new Marker(m.seconds() + late, m.durationSeconds(), m.text())));
    }
    markers.sort(Comparator.comparingDouble(Marker::seconds));
    return markers;
  }

  @Override
  public List<String> notices() {
    List<String> notices = new ArrayList<>(all(Recording::notices));
    double rateHz = inner.signal().rateHz();
    String others =
        parts.stream()
            .map(part -> part.signal().rateHz())
            .filter(rate -> rate != rateHz)
            .distinct()
            .map(Messages::number)
            .collect(Collectors.joining(", "));
    if (!others.isEmpty()) {
      notices.add(
          "signals at " + others + " Hz were resampled to " + Messages.number(rateHz) + " Hz");
    }
    return notices.stream().distinct().toList();
  }

  private List<String> all(Function<Recording, List<String>> list) {
    return parts.stream().flatMap(part -> list.apply(part).stream()).toList();
  }

  @Override
  public Cursor read() {
    Map<String, Integer> places = places(signal().names());
    int lead = parts.indexOf(inner);
    MergedCursor cursor = new MergedCursor(this, inner.read());
    try {
      for (int i = 0; i < parts.size(); i++) {
        Recording part = parts.get(i);
        double rateHz = inner.signal().rateHz();
        cursor.add(
            part,
            i == lead ? cursor.lead() : ResampledRecording.of(part, rateHz).read(),
            Math.round((part.startSeconds() - startSeconds()) * rateHz),
            part.signal().names().stream().mapToInt(n -> places.getOrDefault(n, 0)).toArray());
      }
    } catch (RuntimeException e) {
      cursor.close();
      throw e;
    }
    return cursor;
  }
}
