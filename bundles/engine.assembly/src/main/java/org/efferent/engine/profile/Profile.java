package org.efferent.engine.profile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/**
 * A whole set-up: stages, and one pipeline entry that wires them.
 *
 * @param entries each with an id of its own
 */
public record Profile(List<Entry> entries) {

  /** The type of the entry that wires the others. */
  public static final String PIPELINE = "efferent.pipeline";

  /** No entries. */
  public static final Profile EMPTY = new Profile(List.of());

  private static final int MAX_ENTRIES = 256;

  /** Copies the entries, and refuses two with one id. */
  public Profile {
    entries = List.copyOf(entries);
    if (entries.size() > MAX_ENTRIES) {
      throw new RefusedException("a profile may have %d entries; remove some", MAX_ENTRIES);
    }
    Set<String> ids = new HashSet<>();
    for (Entry entry : entries) {
      if (!ids.add(entry.id())) {
        throw new RefusedException("two entries have the id %s; rename one", entry.id());
      }
    }
  }

  /** The entry with an id, if there is one. */
  public Optional<Entry> find(String id) {
    return entries.stream().filter(entry -> entry.id().equals(id)).findFirst();
  }

  /** The entry with an id, or a refusal that suggests the right one. */
  public Entry entry(String id) {
    return find(id)
        .orElseThrow(
            () ->
                new RefusedException(
                    "the profile has no id %s; %s",
                    Messages.quote(id),
                    Messages.suggest(id, entries.stream().map(Entry::id).toList())));
  }

  /** The one pipeline entry, or a refusal. */
  public Entry pipeline() {
    List<Entry> pipelines = entries.stream().filter(e -> e.type().equals(PIPELINE)).toList();
    if (pipelines.size() != 1) {
      throw new RefusedException(
          "the profile has %d pipeline entries; it needs one, named %s~pipeline",
          pipelines.size(), PIPELINE);
    }
    return pipelines.get(0);
  }

  /** This profile with an entry added, or put in the place of the one with its id. */
  public Profile with(Entry entry) {
    List<Entry> changed = new ArrayList<>(entries);
    find(entry.id())
        .ifPresentOrElse(old -> changed.set(changed.indexOf(old), entry), () -> changed.add(entry));
    return new Profile(changed);
  }

  /** This profile less the entry with an id. */
  public Profile without(String id) {
    return new Profile(entries.stream().filter(entry -> !entry.id().equals(id)).toList());
  }

  /** This profile with some settings of one entry added or replaced. */
  public Profile merge(String id, Map<String, ?> settings) {
    return with(entry(id).merge(settings));
  }

  /** This profile with one {@code ID.KEY=VALUE} applied. */
  public Profile set(String assignment) {
    int dot = assignment.indexOf('.');
    int equals = assignment.indexOf('=');
    if (dot < 1 || equals < dot + 2) {
      throw new RefusedException(
          "%s is not ID.KEY=VALUE; write it like window.length.ms=200", Messages.quote(assignment));
    }
    return merge(
        assignment.substring(0, dot),
        Map.of(assignment.substring(dot + 1, equals), assignment.substring(equals + 1)));
  }

  /**
   * This profile with the edits that turned {@code before} into {@code after}. Whatever they left
   * alone stays as it is here, so saving a file keeps overrides and live changes.
   */
  public Profile edited(Profile before, Profile after) {
    Profile result = this;
    for (Entry gone : before.entries) {
      if (after.find(gone.id()).isEmpty()) {
        result = result.without(gone.id());
      }
    }
    for (Entry edited : after.entries) {
      Optional<Entry> old = before.find(edited.id()).filter(e -> e.type().equals(edited.type()));
      Optional<Entry> live = find(edited.id()).filter(e -> e.type().equals(edited.type()));
      if (old.isPresent() && live.isPresent()) {
        result = result.with(edit(live.get(), old.get().settings(), edited.settings()));
      } else if (!old.equals(Optional.of(edited))) {
        result = result.with(edited);
      }
    }
    return result;
  }

  private static Entry edit(Entry live, Map<String, Object> before, Map<String, Object> after) {
    Map<String, Object> settings = new LinkedHashMap<>(live.settings());
    before.keySet().stream().filter(key -> !after.containsKey(key)).forEach(settings::remove);
    after.forEach(
        (key, value) -> {
          if (!Objects.equals(before.get(key), value)) {
            settings.put(key, value);
          }
        });
    return new Entry(live.type(), live.id(), settings);
  }
}
