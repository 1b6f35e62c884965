package org.efferent.engine.swap;

import java.util.List;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Spares;
import org.efferent.engine.loop.LoopContext;
import org.efferent.engine.loop.SourceLoop;
import org.efferent.engine.loop.StageChains;

/**
 * What a pipeline holds beside the stages in use.
 *
 * @param models those of the stages in use, and of the branches
 * @param spares the stages that the pipeline leaves out
 * @param shadows the decoders that run without moving anything
 */
record StandbyDecoders(LoadedModels models, List<StageStatus> spares, ShadowDecoders shadows) {
  /** The standby decoders for these stages. Their new shadows are yet to be started. */
  StandbyDecoders next(
      StageChains stages,
      SourceLoop source,
      LoadedModels loaded,
      Catalog catalog,
      LoopContext context,
      LearntStates learnt) {
    List<Part> parts = stages.plan.sparesIn(catalog);
    List<StageStatus> described =
        stages.awaitsModel
            ? parts.stream().map(Spares::unused).toList()
            : Spares.describe(
                stages.plan,
                parts,
                catalog,
                source.signal,
                stages.decoding.lastInput(),
                loaded::of,
                chain -> context.calls().close(chain::close));
    return new StandbyDecoders(
        loaded,
        described,
        shadows.next(stages.plan, catalog, source, loaded, context.observers(), learnt));
  }
}
