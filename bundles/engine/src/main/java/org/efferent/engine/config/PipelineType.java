package org.efferent.engine.config;

import org.efferent.api.Stage;
import org.efferent.engine.assembly.Wiring;
import org.osgi.service.component.annotations.Component;

/** Puts the pipeline entry in the catalog, so that it is checked and documented like a stage. */
@Component
public final class PipelineType implements Stage<Wiring> {

  /** Called by the framework. */
  public PipelineType() {}

  @Override
  public Class<Wiring> settings() {
    return Wiring.class;
  }
}
