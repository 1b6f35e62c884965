package org.efferent.recording.xdf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.Messages;

/** One stream of numbers, with the markers, labels, targets and auxiliaries that go with it. */
final class XdfRecording implements Recording {
  private static final Pattern NOT_ELECTRODE =
      Pattern.compile(
          "(?i)(trig|stim|marker|status|event|count|time|sample|packet|battery|aux|acc|gyr).*");

  private final XdfContents contents;
  private final XdfStream feed;
  private final String name;
  private final boolean exact;
  private final Signal signal;
  private final List<String> auxiliaries;
  private final int[] places;
  private final StreamTimeline timeline;
  private final List<Marker> labels;
  private final List<String> notices;
  private final Map<String, String> tags;

  XdfRecording(XdfContents contents, XdfStream feed, String name, Hints hints) {
    this.contents = contents;
    this.feed = feed;
    this.name = name;
    exact = contents.own() && feed.is(StreamRole.SIGNAL);
    double rateHz = rateHz(hints);
    List<Channel> channels = feed.channels();
    List<Channel> electrodes = electrodes(channels);
    List<Channel> others =
        channels.stream().filter(Predicate.not(Set.copyOf(electrodes)::contains)).toList();
    List<Channel> ordered = Stream.concat(electrodes.stream(), others.stream()).toList();
    places = channels.stream().mapToInt(ordered::indexOf).toArray();
    signal = Signal.samples(rateHz, electrodes);
    auxiliaries =
        exact
            ? HeldValues.names(contents, beside(StreamRole.AUXILIARIES))
            : others.stream().map(Channel::name).toList();

    List<String> found = new ArrayList<>(contents.notices());
    List<XdfStream> chosen = StreamSelection.labels(contents, hints);
    List<XdfStream> marking = chosen.isEmpty() ? StreamSelection.markers(contents, found) : chosen;
    List<Marker> events = MarkerReader.read(contents, marking, found);
    timeline =
        exact
            ? new StreamTimeline(feed.offsets().first(), Double.NaN, 0, List.of(), events)
            : StreamTimeline.of(contents, feed, rateHz, events, found);
    if (!chosen.isEmpty() || !contents.inRole(StreamRole.CUES).isEmpty()) {
      labels = timeline.markers();
    } else {
      labels =
          MarkerReader.read(
              contents, exact ? contents.inRole(StreamRole.LABELS) : List.of(), found);
    }
    if (exact) {
      MarkerReader.firstChange(contents, StreamRole.CONFIGURATION)
          .ifPresent(
              seconds ->
                  found.add(
                      "the configuration changed while it was recorded, first at "
                          + Messages.number(seconds)
                          + " s; a replay does not apply that, so its decisions may differ from"
                          + " there on"));
    }
    notices = found.stream().distinct().toList();
    Map<String, String> tagged = new HashMap<>(contents.tags());
    MarkerReader.firstText(contents, StreamRole.CLOCK)
        .ifPresent(times -> tagged.put("started", times.replaceFirst(" .*", "")));
    tags = Map.copyOf(tagged);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String format() {
    return "xdf";
  }

  @Override
  public Signal signal() {
    return signal;
  }

  @Override
  public double startSeconds() {
    return timeline.startSeconds();
  }

  XdfStream feed() {
    return feed;
  }

  StreamTimeline timeline() {
    return timeline;
  }

  @Override
  public List<String> targets() {
    return HeldValues.names(contents, beside(StreamRole.TARGETS));
  }

  @Override
  public List<String> auxiliaries() {
    return auxiliaries;
  }

  @Override
  public List<Marker> markers() {
    return timeline.markers();
  }

  @Override
  public Map<String, String> tags() {
    return tags;
  }

  @Override
  public List<String> notices() {
    return notices;
  }

  @Override
  public Cursor read() {
    return new SampleCursor();
  }

  private double rateHz(Hints hints) {
    if (feed.rateHz() > 0) {
      return HeaderLimits.rate(contents.file(), feed.rateHz());
    }
    return hints
        .rateHz()
        .orElseThrow(
            () ->
                new RefusedException(
                    "%s: the stream %s states no rate; give it in hertz, as in --rate 250",
                    contents.file(), Messages.quote(feed.name())));
  }

  /** The channels that are not triggers, counters and the like, or all if none would be left. */
  private List<Channel> electrodes(List<Channel> channels) {
    List<String> types = feed.channelTypes();
    List<Channel> electrodes =
        IntStream.range(0, channels.size())
            .filter(
                c ->
                    !NOT_ELECTRODE
                        .matcher(types.get(c).isEmpty() ? channels.get(c).name() : types.get(c))
                        .matches())
            .mapToObj(channels::get)
            .toList();
    return contents.own() || electrodes.isEmpty() ? channels : electrodes;
  }

  private List<XdfStream> beside(StreamRole role) {
    return contents.where(other -> exact && other.is(role) && other.isNumeric());
  }

  private final class SampleCursor implements Cursor {
    private final SampleReader samples = new SampleReader(contents, List.of(feed));
    private final HeldValues targets =
        new HeldValues(contents, beside(StreamRole.TARGETS), signal.rateHz());
    private final HeldValues stored =
        new HeldValues(contents, beside(StreamRole.AUXILIARIES), signal.rateHz());
    private final float[] row = new float[places.length];
    private final float[] sample = new float[signal.width()];
    private final float[] others = new float[row.length - sample.length];
    private long position = -1;
    private long index = -1;
    private int gap;
    private int labelled;

    @Override
    public boolean next() {
      while (samples.next()) {
        long found = exact ? Math.round(samples.seconds() * signal.rateHz()) : counted();
        if (found > index && found <= XdfConstants.MAX_INDEX) {
          index = found;
          samples.read(row, places);
          System.arraycopy(row, 0, sample, 0, sample.length);
          System.arraycopy(row, sample.length, others, 0, others.length);
          return true;
        }
        samples.damaged();
      }
      return false;
    }

    private long counted() {
      List<StreamTimeline.Gap> gaps = timeline.gaps();
      position++;
      return gap < gaps.size() && gaps.get(gap).position() == position
          ? gaps.get(gap++).index()
          : index + 1;
    }

    @Override
    public long index() {
      return index;
    }

    @Override
    public float[] sample() {
      return sample;
    }

    @Override
    public String label() {
      double now = ((double) index + 0.5) / signal.rateHz();
      while (labelled < labels.size() && labels.get(labelled).seconds() < now) {
        labelled++;
      }
      if (labelled == 0) {
        return "";
      }
      Marker last = labels.get(labelled - 1);
      return last.seconds() + last.durationSeconds() < now ? "" : last.text();
    }

    @Override
    public float[] targets() {
      return targets.at(index);
    }

    @Override
    public float[] auxiliaries() {
      return exact ? stored.at(index) : others;
    }

    @Override
    public List<String> notices() {
      return Stream.of(samples.notices(), targets.notices(), stored.notices())
          .flatMap(List::stream)
          .distinct()
          .filter(notice -> !notices.contains(notice))
          .toList();
    }

    @Override
    public void close() {
      try (targets;
          stored) {
        samples.close();
      }
    }
  }
}
