package org.efferent.engine.assembly;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.engine.Status.StageStatus;

/** Finds which of the stages that a pipeline leaves out could take over as its decoder. */
public final class Spares {

  /** The status of a spare that could. */
  public static final String READY = "ready";

  private static final String UNUSED = "unused";

  private Spares() {}

  /** Every spare's status, given what reaches the decoder. */
  public static List<StageStatus> describe(List<Part> spares, Lineage input, Model model) {
    return spares.stream().map(spare -> describe(spare, input, model, Chain::close)).toList();
  }

  /**
   * The same for a plan that may have branches, whose stages and models are their own.
   *
   * @param input what reaches the decoder in use
   */
  public static List<StageStatus> describe(
      Plan plan,
      List<Part> spares,
      Catalog catalog,
      Signal source,
      Lineage input,
      Function<Wiring, Model> models) {
    return describe(plan, spares, catalog, source, input, models, Chain::close);
  }

  /** The same, leaving each chain that it has tried to the caller to close. */
  public static List<StageStatus> describe(
      Plan plan,
      List<Part> spares,
      Catalog catalog,
      Signal source,
      Lineage input,
      Function<Wiring, Model> models,
      Consumer<Chain> closer) {
    boolean aside = Branches.find(plan.profile(), Branches.inUse(plan.profile())).isPresent();
    return spares.stream()
        .map(
            spare ->
                spare.type().name().equals(Branches.TYPE) || (aside && spare.isProcessing())
                    ? inUse(spare, plan, catalog, source, models, closer)
                    : describe(spare, input, models.apply(plan.wiring()), closer))
        .toList();
  }

  /** The status of a stage that is no decoder. */
  public static StageStatus unused(Part spare) {
    return spare.status(UNUSED, "the pipeline does not name it", "");
  }

  private static StageStatus inUse(
      Part spare,
      Plan plan,
      Catalog catalog,
      Signal source,
      Function<Wiring, Model> models,
      Consumer<Chain> closer) {
    try {
      Plan own = Plan.of(Branches.using(plan.profile(), spare.id()), catalog, plan.profile());
      Chain chain = own.openDecoding(source, models.apply(own.wiring()));
      try {
        return spare.status(READY, String.join("; ", chain.warnings()), chain.output().toString());
      } finally {
        closer.accept(chain);
      }
    } catch (RefusedException refused) {
      return spare.status(UNUSED, spare.reasonIn(refused), "");
    }
  }

  private static StageStatus describe(
      Part spare, Lineage input, Model model, Consumer<Chain> closer) {
    if (!spare.isProcessing()) {
      return unused(spare);
    }
    try {
      Chain chain = Chain.open(List.of(spare), input, model);
      try {
        return chain.describe(chain.output().kind().isDecision() ? READY : UNUSED).get(0);
      } finally {
        closer.accept(chain);
      }
    } catch (RefusedException refused) {
      return spare.status(UNUSED, spare.reasonIn(refused), "");
    }
  }
}
