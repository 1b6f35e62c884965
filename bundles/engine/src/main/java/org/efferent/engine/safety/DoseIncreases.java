package org.efferent.engine.safety;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.Allowance;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Stimulation;
import org.efferent.engine.Increase;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.support.Messages;

/** Finds where a change allows more stimulation, by the numbers that the stages declare. */
public final class DoseIncreases {
  private static final String GREATEST_FREQUENCY = "greatest frequency";

  private record Key(String stage, String name, String where) {}

  private DoseIncreases() {}

  /**
   * What a change would raise, without making it: nothing if it would be refused, and everything if
   * the running profile has lost a bundle.
   */
  public static List<Increase> proposed(Profile running, Profile next, Catalog catalog) {
    Map<Key, Allowance> old =
        setup(running, running, catalog).map(DoseIncreases::measures).orElse(Map.of());
    return setup(next, running, catalog).map(after -> over(old, after)).orElse(List.of());
  }

  private static Optional<SafetySetup> setup(Profile profile, Profile running, Catalog catalog) {
    try {
      return Optional.of(SafetySetup.of(Plan.of(profile, catalog, running)));
    } catch (RefusedException refused) {
      return Optional.empty();
    }
  }

  /** Each number that is new or less cautious, once for all the channels that share it. */
  static List<Increase> between(SafetySetup before, SafetySetup after) {
    return over(measures(before), after);
  }

  private static List<Increase> over(Map<Key, Allowance> old, SafetySetup after) {
    if (!after.stimulates()) {
      return List.of();
    }
    Map<Increase, List<String>> places = new LinkedHashMap<>();
    measures(after)
        .forEach(
            (key, now) -> {
              Optional<Double> was = Optional.ofNullable(old.get(key)).map(Allowance::value);
              if (was.map(value -> exceeds(now, value)).orElseGet(() -> countsWhenNew(now))) {
                String from = was.map(DoseIncreases::shown).orElse("unset");
                places
                    .computeIfAbsent(
                        new Increase(key.stage, key.name, from, shown(now.value()), now.unit(), ""),
                        same -> new ArrayList<>())
                    .add(key.where);
              }
            });
    return places.entrySet().stream().map(each -> at(each.getKey(), each.getValue())).toList();
  }

  private static Increase at(Increase rise, List<String> places) {
    String where = String.join(", ", places);
    return new Increase(rise.stage(), rise.setting(), rise.from(), rise.to(), rise.unit(), where);
  }

  /** Written so that a value that is not a number counts. */
  private static boolean exceeds(Allowance now, double was) {
    return !(now.lowerAllowsMore() ? now.value() >= was : now.value() <= was);
  }

  /** A new rest or ramp restrains, and the optional limit that is left out says nothing new. */
  private static boolean countsWhenNew(Allowance now) {
    boolean leftOut = now.name().equals(GREATEST_FREQUENCY) && Double.isInfinite(now.value());
    return !now.lowerAllowsMore() && !leftOut;
  }

  static String shown(double value) {
    return Double.isInfinite(value) ? "unlimited" : Messages.number(value);
  }

  private static Map<Key, Allowance> measures(SafetySetup setup) {
    Map<Key, Allowance> all = new LinkedHashMap<>();
    for (SafetySetup.Device device : setup.actuators()) {
      device.limits().stimulation().ifPresent(given -> put(device.entry(), gated(given), all));
      put(device.entry(), setup.declaredBy(device.entry()), all);
    }
    for (Entry stage : setup.control()) {
      List<Allowance> declared = setup.declaredBy(stage);
      put(stage, declared.isEmpty() ? times(stage) : declared, all);
    }
    return all;
  }

  private static void put(Entry stage, List<Allowance> allowances, Map<Key, Allowance> all) {
    allowances.forEach(each -> all.put(new Key(stage.id(), each.name(), each.where()), each));
  }

  /** Any time in a control stage that does not say otherwise may be how long it names a grasp. */
  private static List<Allowance> times(Entry stage) {
    List<Allowance> times = new ArrayList<>();
    stage
        .settings()
        .forEach(
            (key, value) -> {
              if (key.matches("(.*\\.)?ms") && value instanceof Number ms) {
                times.add(Allowance.most(key, "", ms.doubleValue(), ""));
              }
            });
    return times;
  }

  /** The numbers that the gate enforces. The limits come first. */
  private static List<Allowance> gated(Stimulation stimulation) {
    List<Allowance> all = new ArrayList<>();
    for (Stimulation.Dose dose : stimulation.doses()) {
      String channel = "ch" + dose.channel();
      all.add(Allowance.most("greatest current", channel, dose.amplitudeMa(), "mA"));
      all.add(Allowance.most("longest phase", channel, dose.widthUs(), "us"));
      all.add(Allowance.most("greatest charge", channel, dose.chargeUc(), "uC"));
      all.add(Allowance.most(GREATEST_FREQUENCY, channel, dose.frequencyHz(), "Hz"));
      all.add(Allowance.most("fastest rise", channel, dose.rampMaPerS(), "mA/s"));
      all.add(Allowance.most("longest time on", channel, dose.onMs(), "ms"));
      all.add(Allowance.least("shortest rest", channel, dose.restMs(), "ms"));
    }
    for (Stimulation.Pattern pattern : stimulation.patterns()) {
      String of = " of " + pattern.name();
      for (Stimulation.Pulse pulse : pattern.pulses()) {
        String channel = "ch" + pulse.channel();
        all.add(Allowance.most("current" + of, channel, pulse.amplitudeMa(), "mA"));
        all.add(Allowance.most("phase" + of, channel, pulse.widthUs(), "us"));
        all.add(Allowance.most("frequency" + of, channel, pattern.frequencyHz(), "Hz"));
        all.add(Allowance.least("ramp" + of, channel, pattern.rampMs(), "ms"));
      }
    }
    return all;
  }
}
