package org.efferent.engine.profile;

import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.efferent.api.RefusedException;

/** Applies the edits saved to a profile file, and never a half-written or invalid one. */
public final class ProfileWatch implements AutoCloseable {
  private static final long POLL_MS = 200;

  private final Path file;
  private final Consumer<UnaryOperator<Profile>> change;
  private final Consumer<String> report;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "efferent-profile"));
  private volatile Profile applied;
  private Object lastSeen;
  private Object lastHandled;

  /**
   * A watch that has not started.
   *
   * @param loaded what the file held when the pipeline started
   * @param change applies an edit or refuses it, as {@code Engine.change} does
   * @param report hears why a save was refused, and an empty string when that no longer holds
   */
  public ProfileWatch(
      Path file, Profile loaded, Consumer<UnaryOperator<Profile>> change, Consumer<String> report) {
    this.file = file;
    this.change = change;
    this.report = report;
    applied = loaded;
    lastSeen = loaded;
    lastHandled = loaded;
  }

  /** Starts looking at the file five times a second. */
  public ProfileWatch start() {
    timer.scheduleWithFixedDelay(this::poll, POLL_MS, POLL_MS, TimeUnit.MILLISECONDS);
    return this;
  }

  /** What the file held when it was last applied. */
  public Profile applied() {
    return applied;
  }

  /** Acts on what the file holds once two looks in a row agree, since editors save in steps. */
  void poll() {
    Object seen = profileOrRefusal();
    boolean settled = seen.equals(lastSeen);
    lastSeen = seen;
    if (!settled || seen.equals(lastHandled)) {
      return;
    }
    lastHandled = seen;
    if (seen instanceof Profile saved) {
      apply(saved);
    } else {
      report.accept(seen.toString());
    }
  }

  private Object profileOrRefusal() {
    try {
      return ProfileFile.read(file);
    } catch (RefusedException refused) {
      return String.valueOf(refused.getMessage());
    }
  }

  private void apply(Profile saved) {
    try {
      change.accept(live -> live.edited(applied, saved));
      applied = saved;
      report.accept("");
    } catch (RefusedException refused) {
      report.accept(file + ": " + refused.getMessage());
    }
  }

  @Override
  public void close() {
    timer.shutdown();
  }
}
