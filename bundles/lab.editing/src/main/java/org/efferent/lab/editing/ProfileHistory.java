package org.efferent.lab.editing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.efferent.engine.Observer;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** The profiles that ran before this one, whichever front end changed them. */
final class ProfileHistory implements Observer {
  static final int DEPTH = 50;
  private static final long PATIENCE_NANOS = 5_000_000_000L;
  private static final int MAX_TOLD = 3;

  private final Deque<Profile> past = new ArrayDeque<>();
  private Profile present = Profile.EMPTY;
  private Optional<Profile> live = Optional.empty();
  private boolean undoing;

  @Override
  public synchronized void configuration(long index, Profile profile) {
    if (profile.equals(present)) {
      return;
    }
    if (undoing) {
      drop();
    } else if (!present.entries().isEmpty()) {
      past.push(present);
      if (past.size() > DEPTH) {
        past.removeLast();
      }
    }
    present = profile;
    if (Edits.replayed(profile).isEmpty()) {
      live = Optional.of(profile);
    }
    notifyAll();
  }

  /** Waits until the observer's thread has heard of what runs. */
  synchronized void catchUp(Supplier<Profile> running) {
    long start = System.nanoTime();
    try {
      while (!present.equals(running.get()) && System.nanoTime() - start < PATIENCE_NANOS) {
        wait(100);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Says whether the next change to be heard takes the latest one back. */
  synchronized void undoing(boolean next) {
    undoing = next;
  }

  /** Forgets the latest change. */
  synchronized void drop() {
    undoing = false;
    past.poll();
  }

  synchronized Optional<Profile> previous() {
    return Optional.ofNullable(past.peek());
  }

  synchronized int depth() {
    return past.size();
  }

  /** The latest profile whose source was no replay. */
  synchronized Optional<Profile> live() {
    return live;
  }

  /** What going from one profile to another does, in a line. */
  static String describe(Profile from, Profile to) {
    List<String> steps = new ArrayList<>();
    from.entries().stream()
        .filter(entry -> to.find(entry.id()).isEmpty())
        .forEach(entry -> steps.add("remove " + entry.id()));
    for (Entry entry : to.entries()) {
      Optional<Entry> old = from.find(entry.id()).filter(e -> e.type().equals(entry.type()));
      if (old.isEmpty()) {
        steps.add("bring back " + entry.id());
        continue;
      }
      Set<String> keys = new TreeSet<>(entry.settings().keySet());
      keys.addAll(old.get().settings().keySet());
      for (String key : keys) {
        Object value = entry.settings().get(key);
        if (!Objects.equals(value, old.get().settings().get(key))) {
          steps.add("set " + entry.id() + "." + key + " to " + shown(value));
        }
      }
    }
    int more = steps.size() - MAX_TOLD;
    return String.join(", ", steps.stream().limit(MAX_TOLD).toList())
        + (more > 0 ? " and " + more + " more" : "");
  }

  private static String shown(@Nullable Object value) {
    if (value instanceof String text) {
      return Messages.quote(text.replaceFirst("(?s).*[/\\\\]", ""));
    }
    return value == null ? "its default" : Json.write(value);
  }
}
