package org.efferent.recording.xdf;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.Messages;

/** Which of a file's streams are the signal, the markers and the labels. */
final class StreamSelection {
  private static final Pattern BIOSIGNAL =
      Pattern.compile("(?i)(hd-?)?[si]?(emg|eeg|exg|eng|ecog|eog|ecg|ekg|lfp)");

  private static final int MAX_LISTED = 8;
  private static final int MAX_STREAMS = 64;
  private static final int MAX_NAMESAKES = 1024;

  private StreamSelection() {}

  /** The streams that the user named. */
  static List<XdfStream> named(XdfContents contents, String name) {
    List<XdfStream> named = contents.named(name);
    if (named.isEmpty()) {
      throw unknown(contents, name, contents.where(XdfStream::isNumeric));
    }
    if (!named.stream().allMatch(XdfStream::isNumeric)) {
      throw new RefusedException(
          "%s: the stream %s holds text, not a signal; take it as labels with --label-column",
          contents.file(), Messages.quote(name));
    }
    HeaderLimits.count(contents.file(), named.size(), "streams of one name", MAX_NAMESAKES);
    return named;
  }

  /** The biosignals, muscle first and then the fastest; or else the one stream most like one. */
  static List<XdfStream> signals(XdfContents contents) {
    List<XdfStream> regular =
        contents
            .where(
                f ->
                    f.isNumeric() && f.rateHz() > 0 && (!contents.own() || f.is(StreamRole.SIGNAL)))
            .stream()
            .sorted(
                Comparator.comparing(XdfStream::isEmpty)
                    .thenComparing(feed -> !feed.type().toLowerCase(Locale.ROOT).contains("emg"))
                    .thenComparing(feed -> -feed.rateHz()))
            .toList();
    if (regular.isEmpty()) {
      throw new RefusedException(
          "%s has no stream of numbers at a steady rate; name one with --variable and give --rate",
          contents.file());
    }
    List<XdfStream> biosignals =
        regular.stream()
            .filter(f -> !contents.own() && !f.isEmpty() && BIOSIGNAL.matcher(f.type()).matches())
            .toList();
    return biosignals.isEmpty() ? regular.subList(0, 1) : few(contents, biosignals);
  }

  /** The streams that the user named for labels; none if the name is that of a channel. */
  static List<XdfStream> labels(XdfContents contents, Hints hints) {
    String name = hints.get(Hints.LABEL_COLUMN).orElse(null);
    if (name == null) {
      return List.of();
    }
    List<XdfStream> named = contents.named(name);
    if (named.isEmpty()
        && contents
            .where(f -> f.channelNames().stream().anyMatch(name::equalsIgnoreCase))
            .isEmpty()) {
      throw unknown(contents, name, contents.feeds());
    }
    return few(contents, named);
  }

  /** The streams that are markers when the user names none. */
  static List<XdfStream> markers(XdfContents contents, List<String> notices) {
    List<XdfStream> feeds =
        contents.where(
            feed ->
                !feed.isEmpty()
                    && (contents.own()
                        ? feed.is(StreamRole.CUES) || feed.is(StreamRole.MARKERS)
                        : feed.isMarkers()));
    if (feeds.size() > 1) {
      notices.add("the markers of " + listed(feeds) + " are mixed; pick one with --label-column");
    }
    return few(contents, feeds);
  }

  static String listed(List<XdfStream> feeds) {
    return feeds.stream()
            .limit(MAX_LISTED)
            .map(feed -> Messages.quote(feed.name()))
            .collect(Collectors.joining(", "))
        + (feeds.size() > MAX_LISTED ? ", ..." : "");
  }

  /** Each stream costs a walk through the file. */
  private static List<XdfStream> few(XdfContents contents, List<XdfStream> feeds) {
    HeaderLimits.count(contents.file(), feeds.size(), "streams to be read together", MAX_STREAMS);
    return feeds;
  }

  private static RefusedException unknown(
      XdfContents contents, String name, List<XdfStream> known) {
    return new RefusedException(
        "%s has no stream %s; %s",
        contents.file(),
        Messages.quote(name),
        Messages.suggest(name, known.stream().map(XdfStream::name).distinct().toList()));
  }
}
