package org.efferent.recording.hint;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Member;
import org.efferent.api.recording.Recording;
import org.efferent.recording.rate.ResampledRecording;

/** The hints that hold for every format, applied in order: truth, channels, rate, names. */
public final class CommonHints {
  private final Hints hints;
  private final PathTags names;
  private final Optional<EventsFile> events;
  private final LabelMapping labelMapping;
  private final OptionalDouble resampleHz;

  /** Refuses hints that are malformed or at odds, before any file is opened. */
  public CommonHints(Hints hints) {
    this.hints = hints;
    names = new PathTags(hints);
    events = hints.get(Hints.EVENTS).map(path -> new EventsFile(path, hints));
    labelMapping = new LabelMapping(hints);
    resampleHz = hints.hertz(Hints.RESAMPLE);
    requireOne(Hints.LABEL_COLUMN, Hints.EVENTS);
    requireOne(Hints.LABEL_COLUMN, Hints.TARGETS);
  }

  private void requireOne(String... keys) {
    List<String> given =
        Stream.concat(
                Stream.of(keys).filter(key -> hints.get(key).isPresent()),
                Stream.of(Hints.NAMES).filter(key -> names.givesClass()))
            .toList();
    if (given.size() > 1) {
      throw new RefusedException(
          "--%s and --%s both say what the truth is; keep one", given.get(0), given.get(1));
    }
  }

  /** Whether a file in a folder or zip is one that the events are read from. */
  public boolean isEventsFile(Path file) {
    return events.isPresent() && events.get().is(file);
  }

  /** Whether a path is wanted. */
  public boolean selects(String path) {
    return names.match(path);
  }

  /**
   * A take with its labels, targets and tags.
   *
   * @param file where it lies, perhaps inside a zip that is open now
   * @param path the same as the user would write it
   */
  public Recording labelled(Recording take, Path file, String path) {
    Recording marked = events.isPresent() ? events.get().mark(take, file) : take;
    Recording labelled = names.apply(marked, path);
    List<String> targets = hints.list(Hints.TARGETS);
    return targets.isEmpty() ? MarkerLabels.of(labelled) : ColumnTargets.of(labelled, targets);
  }

  /** The takes with the channels, rate and names that were asked for. */
  public List<Member> apply(List<Member> members) {
    labelMapping.requireKnown(members.stream().map(Member::recording).toList());
    SimilarLabels similar = new SimilarLabels();
    return members.stream()
        .map(m -> new Member(m.source(), m.place(), similar.watch(shape(m.recording()))))
        .toList();
  }

  private Recording shape(Recording take) {
    Recording shaped =
        MontageRecording.of(take, hints.list(Hints.CHANNELS), hints.list(Hints.PAIR));
    if (resampleHz.isPresent()) {
      shaped = ResampledRecording.of(shaped, resampleHz.getAsDouble());
    }
    return labelMapping.apply(shaped);
  }
}
