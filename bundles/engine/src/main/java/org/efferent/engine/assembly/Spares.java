package org.efferent.engine.assembly;

import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.engine.Status.StageStatus;

/** Finds which of the stages that a pipeline leaves out could take over as its decoder. */
public final class Spares {

  /** The status of a spare that could. */
  public static final String READY = "ready";

  private static final String UNUSED = "unused";

  private Spares() {}

  /** Every spare's status, given what reaches the decoder. */
  public static List<StageStatus> describe(List<Part> spares, Lineage input, Model model) {
    return spares.stream().map(spare -> describe(spare, input, model)).toList();
  }

  private static StageStatus describe(Part spare, Lineage input, Model model) {
    if (!spare.isProcessing()) {
      return spare.status(UNUSED, "the pipeline does not name it", "");
    }
    try (Chain chain = Chain.open(List.of(spare), input, model)) {
      return chain.describe(chain.output().kind().isDecision() ? READY : UNUSED).get(0);
    } catch (RefusedException refused) {
      return spare.status(UNUSED, spare.reasonIn(refused), "");
    }
  }
}
