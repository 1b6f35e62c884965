package org.efferent.recording.hint;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.support.Messages;
import org.efferent.support.recording.ForwardingCursor;
import org.efferent.support.recording.ForwardingRecording;

/** Renames labels and targets, then keeps or drops labels by their new names. */
final class LabelMapping {
  private static final int MAX_LABELS = 10_000;

  private final Map<String, String> renames = new LinkedHashMap<>();
  private final List<String> keep;
  private final List<String> drop;

  LabelMapping(Hints hints) {
    for (String text : hints.list(Hints.RENAME)) {
      String[] sides = text.split(" *= *", -1);
      if (sides.length != 2 || sides[0].isEmpty() || sides[1].isEmpty()) {
        throw new RefusedException(
            "--rename %s is not OLD=NEW; write it like m1=fist", Messages.quote(text));
      }
      if (renames.put(sides[0], sides[1]) != null) {
        throw new RefusedException("--rename names %s twice; keep one", Messages.quote(sides[0]));
      }
    }
    keep = hints.list(Hints.KEEP);
    drop = hints.list(Hints.DROP);
  }

  private boolean changesNothing() {
    return renames.isEmpty() && keep.isEmpty() && drop.isEmpty();
  }

  /** Refuses a name that no take has. It reads no further than it takes to find them all. */
  void requireKnown(List<Recording> takes) {
    if (changesNothing()) {
      return;
    }
    Set<String> labels = new LinkedHashSet<>();
    Set<String> targets = new LinkedHashSet<>();
    for (Recording take : takes) {
      targets.addAll(take.targets());
      take.markers().stream().limit(MAX_LABELS).forEach(marker -> labels.add(marker.text()));
    }
    labels.add("");
    List<String> problems = problems(labels, targets);
    for (int t = 0; t < takes.size() && !problems.isEmpty(); t++) {
      try (Cursor cursor = takes.get(t).read()) {
        while (!problems.isEmpty() && cursor.next()) {
          String label = cursor.label();
          if ((labels.size() < MAX_LABELS || isNamed(label))
              && labels.add(label)
              && isNamed(label)) {
            problems = problems(labels, targets);
          }
        }
      }
    }
    if (!problems.isEmpty()) {
      throw new RefusedException(problems(labels, targets).get(0));
    }
  }

  private boolean isNamed(String label) {
    return renames.containsKey(label) || keep.contains(label) || drop.contains(label);
  }

  private List<String> problems(Set<String> labels, Set<String> targets) {
    Set<String> old = new LinkedHashSet<>(labels);
    old.remove("");
    Set<String> renamed =
        old.stream().map(this::renamed).collect(Collectors.toCollection(LinkedHashSet::new));
    old.addAll(targets);
    List<String> problems = new ArrayList<>();
    problems.addAll(unknown(Hints.RENAME, List.copyOf(renames.keySet()), old));
    problems.addAll(unknown(Hints.KEEP, keep, renamed));
    problems.addAll(unknown(Hints.DROP, drop, renamed));
    return problems;
  }

  private static List<String> unknown(String key, List<String> names, Set<String> known) {
    return names.stream()
        .filter(name -> !known.contains(name))
        .limit(1)
        .map(
            name ->
                "--%s: no recording has the label %s; %s"
                    .formatted(key, Messages.quote(name), Messages.suggest(name, known)))
        .toList();
  }

  private String renamed(String name) {
    return renames.getOrDefault(name, name);
  }

  private String label(String old) {
    String label = renamed(old);
    return drop.contains(label) || !(keep.isEmpty() || keep.contains(label)) ? "" : label;
  }

  Recording apply(Recording take) {
    return changesNothing() ? take : new MappedRecording(take);
  }

  private final class MappedRecording extends ForwardingRecording {
    private final List<String> targets;
    private final List<Marker> markers;

    MappedRecording(Recording take) {
      super(take);
      targets = take.targets().stream().map(LabelMapping.this::renamed).toList();
      if (Set.copyOf(targets).size() < targets.size()) {
        throw new RefusedException(
            "--rename gives two targets of %s one name; give each its own", take.name());
      }
      // A dropped marker stays, blank, as it still ends the one before.
      markers =
          take.markers().stream()
              .map(old -> new Marker(old.seconds(), old.durationSeconds(), label(old.text())))
              .toList();
    }

    @Override
    public List<String> targets() {
      return targets;
    }

    @Override
    public List<Marker> markers() {
      return markers;
    }

    @Override
    public Cursor read() {
      return new ForwardingCursor(inner.read()) {
        @Override
        public String label() {
          return LabelMapping.this.label(source.label());
        }
      };
    }
  }
}
