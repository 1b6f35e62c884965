package org.efferent.lab.online;

import java.util.List;
import java.util.function.Supplier;
import org.efferent.api.Clock;

/**
 * Judges whether a trial is fair: the participant could see all of it, and the signal was sound. A
 * closed page or a flat electrode is noticed late, so a trial is cleared only some time after it.
 */
final class TrialSupervisor {
  static final String UNSEEN = "the page was not showing the test";

  /** The engine reports a fault for at least a second, so this misses none. */
  private static final double CHECK_MS = 100;

  private final Supplier<SignalCondition> signal;
  private final WatchingPages pages;
  private final boolean needsPage;
  private final double samplesPerMs;
  private SignalCondition condition = SignalCondition.PERFECT;
  private long latest = -1;
  private long checked = -1;
  private long electrodesChanged = -1;

  /** Takes the id of the page that starts the test; empty if a script does, which needs none. */
  TrialSupervisor(Supplier<SignalCondition> signal, Clock clock, String page, double sampleRateHz) {
    this.signal = signal;
    pages = new WatchingPages(clock);
    needsPage = !page.isEmpty();
    samplesPerMs = sampleRateHz / 1000;
    shown(page);
  }

  /** Notes that a page is showing the test now. */
  void shown(String page) {
    if (!page.isEmpty()) {
      pages.shown(page, latest);
    }
  }

  /** Moves on to the sample of a decision. */
  void advance(long index) {
    latest = index;
    if (checked < 0 || index - checked >= CHECK_MS * samplesPerMs) {
      SignalCondition now = signal.get();
      electrodesChanged = now.leftOut().equals(condition.leftOut()) ? electrodesChanged : index;
      condition = now;
      checked = index;
    }
  }

  /** Why a trial that began at a sample cannot count; empty if it still can. */
  String objection(long start) {
    if (!condition.fault().isEmpty()) {
      return condition.fault();
    }
    if (electrodesChanged > start) {
      return "the electrodes in use changed";
    }
    return needsPage && !pages.areShowingSince(start) ? UNSEEN : "";
  }

  /** Whether no objection to a trial can come to light any more. */
  boolean clears(long start, long end) {
    return (condition.delayMs() == 0 || checked - end >= condition.delayMs() * samplesPerMs)
        && (!needsPage || pages.haveShown(start, end));
  }

  List<String> leftOut() {
    return condition.leftOut();
  }
}
