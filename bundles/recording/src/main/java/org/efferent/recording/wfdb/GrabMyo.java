package org.efferent.recording.wfdb;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.support.recording.ForwardingCursor;
import org.efferent.support.recording.ForwardingRecording;

/** A trial of GRABMyo, whose record's name says whose it is and which gesture it holds. */
final class GrabMyo extends ForwardingRecording {
  static final Pattern NAME =
      Pattern.compile("session(\\d+)_participant(\\d+)_gesture(\\d+)_trial(\\d+)");

  private final Map<String, String> tags;
  private final String gesture;

  /** Wraps a record whose name has matched {@link #NAME}. */
  GrabMyo(Recording record, Matcher name) {
    super(record);
    tags = Map.of("day", name.group(1), "person", name.group(2), "repetition", name.group(4));
    gesture = "gesture" + name.group(3);
  }

  @Override
  public Map<String, String> tags() {
    return tags;
  }

  @Override
  public List<String> notices() {
    List<String> unused = signal().names().stream().filter(name -> name.matches("U\\d")).toList();
    String notice =
        "GRABMyo has no electrodes on " + String.join(", ", unused) + "; leave them out";
    return unused.isEmpty()
        ? inner.notices()
        : Stream.concat(inner.notices().stream(), Stream.of(notice)).toList();
  }

  @Override
  public Cursor read() {
    return new ForwardingCursor(inner.read()) {
      @Override
      public String label() {
        return gesture;
      }
    };
  }
}
