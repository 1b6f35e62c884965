package org.efferent.control;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.api.Channel;
import org.efferent.api.Signal;

/**
 * Tells later stages, in the channels' unit, that each decision is repeated for several frames. A
 * stage that decides less often cannot lower the rate, or the watchdog would miss its commands.
 */
final class RepeatedDecisions {
  private static final Pattern UNIT = Pattern.compile("vote of (\\d{1,4})");

  private RepeatedDecisions() {}

  /** The same signal, with decisions that last so many frames. */
  static Signal of(Signal signal, int frames) {
    return signal.withChannels(
        signal.channels().stream()
            .map(c -> new Channel(c.name(), "vote of " + frames, c.low(), c.high()))
            .toList());
  }

  /** How many frames each of a signal's decisions lasts. */
  static int in(Signal signal) {
    Matcher unit = UNIT.matcher(signal.channels().get(0).unit());
    return unit.matches() ? Integer.parseInt(unit.group(1)) : 1;
  }
}
