package org.efferent.recording;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.recording.Recording;
import org.efferent.support.recording.ForwardingRecording;

/** A recording with another name, or more tags or notices. */
public final class DescribedRecording extends ForwardingRecording {
  private final String name;
  private final Map<String, String> tags;
  private final List<String> notices;

  private DescribedRecording(
      Recording inner, String name, Map<String, String> tags, List<String> notices) {
    super(inner);
    this.name = name;
    this.tags = tags;
    this.notices = notices;
  }

  /** Under another name. */
  public static Recording named(Recording inner, String name) {
    return new DescribedRecording(inner, name, inner.tags(), inner.notices());
  }

  /** With tags that replace its own of the same keys. */
  public static Recording tagged(Recording inner, Map<String, String> tags) {
    Map<String, String> all = new HashMap<>(inner.tags());
    all.putAll(tags);
    return new DescribedRecording(inner, inner.name(), Map.copyOf(all), inner.notices());
  }

  /** With notices after its own. */
  public static Recording noting(Recording inner, List<String> notices) {
    List<String> all = Stream.concat(inner.notices().stream(), notices.stream()).toList();
    return notices.isEmpty()
        ? inner
        : new DescribedRecording(inner, inner.name(), inner.tags(), all);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Map<String, String> tags() {
    return tags;
  }

  @Override
  public List<String> notices() {
    return notices;
  }
}
