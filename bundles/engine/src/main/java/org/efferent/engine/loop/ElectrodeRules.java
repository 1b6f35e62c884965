package org.efferent.engine.loop;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.assembly.Supervisor;
import org.efferent.engine.electrodes.ElectrodeFailure;
import org.efferent.engine.safety.Fault;
import org.jspecify.annotations.Nullable;

/**
 * What failed electrodes mean for one pipeline's actuators. Each failure is a fault as it is found,
 * which holds them for a second. The fault lasts unless the stages can do without the electrode and
 * nothing stimulates.
 */
public final class ElectrodeRules {
  private final Supervisor supervisor;
  private final String source;
  private final boolean stimulates;

  ElectrodeRules(Plan plan, Supervisor supervisor) {
    this.supervisor = supervisor;
    source = plan.source().id();
    stimulates = plan.actuators().stream().anyMatch(a -> a.limits().stimulation().isPresent());
  }

  /** The fault that lasts, or null. */
  public @Nullable Fault fault() {
    int electrode = blocking();
    return electrode == Supervisor.NONE ? null : faultOf(electrode);
  }

  /** The electrode whose fault lasts, or {@link Supervisor#NONE}. */
  int blocking() {
    return stimulates ? supervisor.firstFailed() : supervisor.firstNeeded();
  }

  /** The fault of one picked electrode, or null if it has just recovered. */
  @Nullable Fault faultOf(int electrode) {
    ElectrodeFailure failure = supervisor.detector().failure(electrode);
    if (failure == ElectrodeFailure.NONE) {
      return null;
    }
    Fault.Code code =
        switch (failure) {
          case RAILED -> Fault.Code.ELECTRODE_RAILED;
          case LOOSE -> Fault.Code.ELECTRODE_LOOSE;
          case FLAT, NONE -> Fault.Code.ELECTRODE_FLAT;
        };
    String sentence = source + ": " + supervisor.detector().explain(electrode, failure);
    boolean overBudget = !stimulates && supervisor.budget() > 0 && blocking() != Supervisor.NONE;
    return new Fault(
        code,
        overBudget
            ? String.format(
                Locale.ROOT,
                "%s (the decoder can do without only %d)",
                sentence,
                supervisor.budget())
            : sentence);
  }

  /** The names of the electrodes that the actuators go on without. */
  public List<String> leftOut() {
    return stimulates || blocking() != Supervisor.NONE ? List.of() : supervisor.leftOut();
  }

  /** What a person should know of those, or an empty string. */
  public String alarm() {
    List<String> names = leftOut();
    return names.isEmpty()
        ? ""
        : "decoding without %s; press %s on and check the leads"
            .formatted(
                String.join(", ", names),
                names.size() == 1 ? "that electrode" : "those electrodes");
  }

  /** Each of the source's channels that has failed, with its failure's word. */
  public Map<String, String> failedChannels() {
    return supervisor.detector().failedChannels();
  }
}
