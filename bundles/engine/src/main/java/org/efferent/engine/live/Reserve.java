package org.efferent.engine.live;

import java.util.List;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Spares;

/**
 * What a rig holds beside the stages in use.
 *
 * @param models those of the stages in use, and of the branches
 * @param spares the stages that the pipeline leaves out
 * @param shadows the decoders that run without moving anything
 */
record Reserve(Models models, List<StageStatus> spares, Shadows shadows) {
  /** The reserve that follows this one, for these stages. Its new shadows are yet to be started. */
  Reserve next(Stages stages, SourceLoop source, Models loaded, Catalog catalog, Shared shared) {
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
                chain -> shared.calls().close(chain::close));
    return new Reserve(
        loaded, described, shadows.next(stages.plan, catalog, source, loaded, shared.observers()));
  }
}
