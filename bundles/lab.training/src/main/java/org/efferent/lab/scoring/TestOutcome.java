package org.efferent.lab.scoring;

import java.util.List;

/** What testing gave: each decision that has a truth, and what the control stages made of them. */
public record TestOutcome(List<Decision> decisions, CommandResponses.Tally responses) {

  /**
   * One decision, with its values in the order of the truth's channels.
   *
   * @param truth NaN where unknown
   * @param decoded zero for whatever the decoder does not give
   * @param chosen the likeliest class, or {@code Decisions.NONE}
   * @param sample the last of its take that it saw
   */
  record Decision(float[] truth, float[] decoded, int chosen, long sample) {}

  static TestOutcome pooled(List<TestOutcome> outcomes) {
    CommandResponses.Tally responses = new CommandResponses.Tally();
    outcomes.forEach(outcome -> responses.add(outcome.responses));
    return new TestOutcome(
        outcomes.stream().flatMap(o -> o.decisions.stream()).toList(), responses);
  }
}
