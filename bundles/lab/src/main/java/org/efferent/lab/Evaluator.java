package org.efferent.lab;

import org.efferent.api.training.Progress;
import org.osgi.annotation.versioning.ProviderType;

/** The service that cross-validates profiles on recordings. */
@ProviderType
public interface Evaluator {

  /** Trains and tests every profile on the same folds, or refuses with a reason. */
  Evaluation evaluate(Study study, Progress progress);
}
