package org.efferent.engine.safety;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.engine.Increase;
import org.efferent.engine.profile.Entry;

/** Finds where a change lets a fault go unnoticed for longer, or takes a restraint away. */
final class LoosenedGuards {
  private static final Pattern GUARD =
      Pattern.compile("(.*\\.)?(watchdog|flat|loose|lag|late|burst|timeout)\\.ms");

  private LoosenedGuards() {}

  static List<Increase> between(SafetySetup before, SafetySetup after) {
    List<Increase> loosened = new ArrayList<>();
    if (!after.physical().isEmpty()) {
      compare(before.pipeline(), after.pipeline(), loosened);
      compare(before.source(), after.source(), loosened);
    }
    for (SafetySetup.Device now : after.actuators()) {
      before.actuators().stream()
          .filter(old -> old.entry().pid().equals(now.entry().pid()))
          .filter(old -> before.physical().contains(old.entry()))
          .forEach(old -> compare(old, now, loosened));
    }
    // Without a vote or a timed sequence, a pattern is named more often or for longer.
    if (Stream.of(before, after).allMatch(SafetySetup::stimulates)
        && !types(before).equals(types(after))) {
      loosened.add(new Increase(after.pipeline().id(), "control", ids(before), ids(after)));
    }
    return loosened;
  }

  private static void compare(
      SafetySetup.Device old, SafetySetup.Device now, List<Increase> loosened) {
    compare(old.entry(), now.entry(), loosened);
    if (now.limits().arming().compareTo(old.limits().arming()) < 0) {
      loosened.add(new Increase(now.entry().id(), "arming", arming(old), arming(now)));
    }
  }

  private static void compare(Entry before, Entry after, List<Increase> loosened) {
    for (String key : after.settings().keySet()) {
      double was = patience(before, key);
      double now = patience(after, key);
      if (GUARD.matcher(key).matches() && now > was) {
        loosened.add(
            new Increase(after.id(), key, DoseIncreases.shown(was), DoseIncreases.shown(now)));
      }
    }
  }

  /** Zero turns a guard off. A setting that is missing or no number compares with nothing. */
  private static double patience(Entry entry, String key) {
    double ms = entry.settings().get(key) instanceof Number set ? set.doubleValue() : Double.NaN;
    return ms == 0 ? Double.POSITIVE_INFINITY : ms;
  }

  private static String arming(SafetySetup.Device device) {
    return device.limits().arming().name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static List<String> types(SafetySetup setup) {
    return setup.control().stream().map(Entry::type).toList();
  }

  private static String ids(SafetySetup setup) {
    return setup.control().stream().map(Entry::id).toList().toString();
  }
}
