package org.efferent.engine.events;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.efferent.api.RefusedException;
import org.efferent.engine.Event;
import org.efferent.engine.EventSource;
import org.efferent.engine.FrontEnd;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.profile.Profile;

/**
 * Hands the pipeline's events to the listeners, and adds one for each order, change and refusal.
 * These bear the time at which they were asked for, so they sort before what they caused.
 */
public final class Events implements EventSource, Consumer<Event> {
  private final List<Consumer<Event>> listeners = new CopyOnWriteArrayList<>();
  private final AtomicReference<String> lastRefusal = new AtomicReference<>("");

  @Override
  public void addListener(Consumer<Event> listener) {
    listeners.add(listener);
  }

  @Override
  public void removeListener(Consumer<Event> listener) {
    listeners.remove(listener);
  }

  @Override
  public void accept(Event event) {
    listeners.forEach(listener -> listener.accept(event));
  }

  /** Carries out an order, such as {@code arm}, and tells of it or of its refusal. */
  public void order(String order, Runnable action) {
    Instant asked = Instant.now();
    try {
      action.run();
    } catch (RefusedException refused) {
      tell(asked, "refusal", order + ": " + refused.getMessage());
      throw refused;
    }
    tell(asked, order, "");
  }

  /**
   * Applies a profile, and tells of each setting that changed, or of the refusal.
   *
   * @param running gives the profile in effect
   */
  public void change(
      Catalog catalog, Supplier<Profile> running, Profile wanted, Consumer<Profile> apply) {
    Instant asked = Instant.now();
    Profile before = running.get();
    try {
      apply.accept(wanted);
    } catch (RefusedException refused) {
      lastRefusal.set(String.valueOf(refused.getMessage()));
      tell(asked, "refusal", Secrets.hideIn(String.valueOf(refused.getMessage()), wanted));
      throw refused;
    }
    for (SettingChange change : SettingChange.between(before, running.get(), catalog)) {
      accept(new Event(asked, "change", change.text(), change.fields(FrontEnd.current()), null));
    }
  }

  /** Tells of a refusal that nobody waits on, unless it repeats the one that was just told. */
  public void reported(String refusal) {
    String told = lastRefusal.getAndSet("");
    if (!refusal.isEmpty() && (told.isEmpty() || !refusal.contains(told))) {
      tell(Instant.now(), "refusal", refusal);
    }
  }

  /** Tells of something that the current door did. */
  public void tell(Instant time, String event, String text) {
    accept(new Event(time, event, text, Map.of("by", FrontEnd.current().words()), null));
  }
}
