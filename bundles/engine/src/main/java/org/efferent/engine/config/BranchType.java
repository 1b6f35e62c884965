package org.efferent.engine.config;

import org.efferent.api.Stage;
import org.efferent.engine.assembly.Branch;
import org.osgi.service.component.annotations.Component;

/** Puts the branch entry in the catalog, so that it is checked and documented like a stage. */
@Component
public final class BranchType implements Stage<Branch> {
  /** Called by the framework. */
  public BranchType() {}

  @Override
  public Class<Branch> settings() {
    return Branch.class;
  }
}
