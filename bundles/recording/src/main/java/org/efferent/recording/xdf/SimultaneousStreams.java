package org.efferent.recording.xdf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.Signal;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.recording.HeaderLimits;
import org.efferent.recording.rate.MergedRecording;
import org.efferent.support.recording.ForwardingRecording;

/** Joins the biosignal streams that were recorded at the same time. */
final class SimultaneousStreams {
  /** Streams that slide apart by more than this are worth a notice. */
  private static final double DRIFT_SECONDS = 0.02;

  private SimultaneousStreams() {}

  /** The first stream, with those that overlap it for at least half of the longer one's length. */
  static Recording of(XdfContents contents, List<XdfRecording> streams) {
    XdfRecording first = streams.get(0);
    List<XdfRecording> used =
        streams.stream().filter(s -> s == first || overlap(first, s)).toList();
    List<XdfStream> feeds = used.stream().map(XdfRecording::feed).toList();
    List<XdfStream> others =
        contents.where(f -> !contents.own() && !f.isMarkers() && !feeds.contains(f));
    List<String> notices = new ArrayList<>();
    if (!others.isEmpty()) {
      notices.add(
          "the signal is %s; to read another of %s, name it with --variable"
              .formatted(StreamSelection.listed(feeds), StreamSelection.listed(others)));
    }
    if (used.size() == 1) {
      return new PrefixedStream(first, "", true, notices);
    }
    var drifts = used.stream().mapToDouble(s -> s.timeline().driftSeconds()).summaryStatistics();
    double apart = drifts.getMax() - drifts.getMin();
    notices.add(
        "the streams %s are joined%s; to read one alone, name it with --variable"
            .formatted(
                StreamSelection.listed(feeds),
                apart > DRIFT_SECONDS
                    ? ", but slide " + Math.round(apart * 1000) + " ms apart"
                    : ""));
    return joined(used, notices);
  }

  private static Recording joined(List<XdfRecording> used, List<String> notices) {
    XdfRecording lead =
        used.stream().max(Comparator.comparingDouble(s -> s.signal().rateHz())).orElseThrow();
    List<String> names = used.stream().flatMap(s -> s.feed().channelNames().stream()).toList();
    HeaderLimits.count(lead.name(), names.size(), "channels", HeaderLimits.CHANNELS);
    boolean clash = Set.copyOf(names).size() < names.size();
    Set<String> prefixes = new HashSet<>();
    List<Recording> parts = new ArrayList<>();
    for (XdfRecording stream : used) {
      String prefix = stream.feed().name();
      while (!prefixes.add(prefix)) {
        prefix += "_" + (parts.size() + 1);
      }
      parts.add(new PrefixedStream(stream, clash ? prefix + "_" : "", stream == lead, notices));
    }
    return MergedRecording.of(parts);
  }

  private static boolean overlap(XdfRecording one, XdfRecording other) {
    StreamTimeline a = one.timeline();
    StreamTimeline b = other.timeline();
    double shared =
        Math.min(a.endSeconds(), b.endSeconds()) - Math.max(a.startSeconds(), b.startSeconds());
    return 2 * shared
        >= Math.max(a.endSeconds() - a.startSeconds(), b.endSeconds() - b.startSeconds());
  }

  /** A stream whose names are apart from the others'. Only the one that leads has markers. */
  private static final class PrefixedStream extends ForwardingRecording {
    private final String prefix;
    private final boolean leads;
    private final List<String> added;

    PrefixedStream(Recording stream, String prefix, boolean leads, List<String> added) {
      super(stream);
      this.prefix = prefix;
      this.leads = leads;
      this.added = added;
    }

    @Override
    public Signal signal() {
      Signal signal = inner.signal();
      return signal.withChannels(
          signal.channels().stream()
              .map(c -> new Channel(prefix + c.name(), c.unit(), c.low(), c.high()))
              .toList());
    }

    @Override
    public List<String> auxiliaries() {
      return inner.auxiliaries().stream().map(prefix::concat).toList();
    }

    @Override
    public List<Marker> markers() {
      return leads ? inner.markers() : List.of();
    }

    @Override
    public List<String> notices() {
      return Stream.concat(inner.notices().stream(), added.stream()).toList();
    }
  }
}
