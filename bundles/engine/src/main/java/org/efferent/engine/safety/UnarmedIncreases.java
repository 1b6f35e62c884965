package org.efferent.engine.safety;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.engine.Increase;

/**
 * The increases that nobody has armed yet. They are worked out again at each change, so that each
 * ends in the value that runs now, and one that has been taken back is gone.
 *
 * @param origins the set-ups that an increase was made from, oldest first
 * @param listed each number once, from its oldest value
 */
record UnarmedIncreases(List<SafetySetup> origins, List<Increase> listed) {
  static final UnarmedIncreases NONE = new UnarmedIncreases(List.of(), List.of());

  /** These after one more change. */
  UnarmedIncreases after(SafetySetup before, SafetySetup now) {
    List<SafetySetup> candidates = new ArrayList<>(origins);
    candidates.add(before);
    List<SafetySetup> kept = new ArrayList<>();
    Map<List<String>, Increase> all = new LinkedHashMap<>();
    for (SafetySetup origin : candidates.stream().distinct().toList()) {
      List<Increase> since = ArmingRules.judge(origin, now).increases();
      since.forEach(one -> all.putIfAbsent(List.of(one.stage(), one.setting(), one.where()), one));
      if (!since.isEmpty()) {
        kept.add(origin);
      }
    }
    return new UnarmedIncreases(List.copyOf(kept), List.copyOf(all.values()));
  }
}
