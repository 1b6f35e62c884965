package org.efferent.lab.online;

import java.util.List;
import java.util.Map;
import org.efferent.engine.Cue;

/** What one kind of test asks for, and how it is scored. */
interface Task {
  /** A fresh trial of each condition, to be run once. */
  List<Trial> round();

  /** The measures of a whole test, from those of its trials. */
  Map<String, Object> measures(List<Map<String, Object>> trials);

  /** For each axis, the joints that show it; none if it has no axes. */
  default List<Map<String, Integer>> joints() {
    return List.of();
  }

  /** One attempt at one movement or target. Times are milliseconds since it began. */
  interface Trial {
    /** Starts it afresh, from the levels at that moment. */
    void begin(double[] levels);

    /** Takes a decision, and tells whether that completes the trial. */
    boolean step(double ms, double[] levels);

    /** What is needed of the participant now. */
    Cue cue();

    /** What to draw. */
    Map<String, Object> scene();

    /** Its {@code condition} and its measures. Those that it did not reach are left out. */
    Map<String, Object> outcome(boolean completed);
  }
}
