package org.efferent.engine.safety;

import java.util.ArrayList;
import java.util.List;
import org.efferent.engine.Increase;
import org.jspecify.annotations.Nullable;

/** Says which changes end an arming. Every change passes here, whichever front end made it. */
public final class ArmingRules {
  private ArmingRules() {}

  /**
   * What a change means for safety.
   *
   * @param needsPerson whether it disarms
   * @param increases each way in which it allows more stimulation or loosens a guard
   */
  public record Verdict(boolean needsPerson, List<Increase> increases) {}

  /**
   * Judges a change.
   *
   * @param before null at the start, when there is nothing to have increased from
   */
  public static Verdict judge(@Nullable SafetySetup before, SafetySetup after) {
    if (before == null) {
      return new Verdict(!after.physical().isEmpty(), List.of());
    }
    List<Increase> increases = new ArrayList<>(DoseIncreases.between(before, after));
    increases.addAll(LoosenedGuards.between(before, after));
    return new Verdict(!increases.isEmpty() || isUnfamiliar(before, after), List.copyOf(increases));
  }

  /** Nobody armed a device that was not there, nor for a signal or model that was not. */
  private static boolean isUnfamiliar(SafetySetup before, SafetySetup after) {
    boolean sameSignal =
        before.source().equals(after.source()) && !before.awaitsModel() && !after.awaitsModel();
    return after.physical().stream()
        .anyMatch(device -> !sameSignal || !before.physical().contains(device));
  }
}
