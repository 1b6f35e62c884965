package org.efferent.lab.online;

import java.util.HashMap;
import java.util.Map;
import org.efferent.api.Clock;

/** The pages that show a test, and the stretch of samples that each has shown without a break. */
final class WatchingPages {
  /** A page asks twenty times a second, so one that is silent for this long shows nothing. */
  private static final long SILENCE_NANOS = 1_000_000_000L;

  private static final int MAX_PAGES = 64;

  private final Clock clock;
  private final Map<String, Stretch> pages = new HashMap<>();

  private record Stretch(long first, long last, long lastNanos) {}

  WatchingPages(Clock clock) {
    this.clock = clock;
  }

  /** Notes that a page has been given the test as it stood at a sample. */
  void shown(String page, long index) {
    forgetSilent();
    Stretch before = pages.get(page);
    if (before != null || pages.size() < MAX_PAGES) {
      pages.put(page, new Stretch(before == null ? index : before.first, index, clock.nanos()));
    }
  }

  /** Whether some page that still asks has shown all from one sample to another, or beyond. */
  boolean haveShown(long from, long to) {
    forgetSilent();
    return pages.values().stream().anyMatch(page -> page.first <= from && page.last >= to);
  }

  /** Whether some page that still asks has done so since a sample. */
  boolean areShowingSince(long index) {
    return haveShown(index, Long.MIN_VALUE);
  }

  private void forgetSilent() {
    pages.values().removeIf(page -> clock.nanos() - page.lastNanos > SILENCE_NANOS);
  }
}
