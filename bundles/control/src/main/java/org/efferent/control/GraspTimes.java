package org.efferent.control;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.Allowance;

/** How long the grasp state machine names each state by itself, and so keeps a pattern on. */
final class GraspTimes {
  private static final String MS = "ms";

  private GraspTimes() {}

  static List<Allowance> of(Grasps.Config settings) {
    List<Allowance> times = new ArrayList<>();
    if (settings.sequences().length == 0) {
      times.add(Allowance.most("opening", "", settings.opening_ms(), MS));
      NamedListItem.parse("dwell.ms", settings.dwell_ms(), "fist=500")
          .forEach(
              (state, item) ->
                  times.add(Allowance.most("dwell in " + state, "", GraspChart.dwellOf(item), MS)));
    } else {
      for (String item : settings.sequences()) {
        SequenceDefinition sequence = SequenceDefinition.parse(item);
        sequence.triggers().forEach(trigger -> addSteps(sequence, trigger, times));
      }
      times.add(Allowance.least("classes that cancel", "", settings.cancel().length, ""));
    }
    return times;
  }

  private static void addSteps(SequenceDefinition sequence, String trigger, List<Allowance> times) {
    Map<String, Integer> visits = new HashMap<>();
    for (SequenceDefinition.Step step : sequence.steps()) {
      String state = NamedListItem.key(step.state());
      int visit = visits.merge(state, 1, Integer::sum);
      String name = "length of " + state + (visit == 1 ? "" : " (" + visit + ")");
      times.add(new Allowance(name, trigger, step.ms(), MS, state.equals(GraspChart.IDLE)));
    }
  }
}
