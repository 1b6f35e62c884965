package org.efferent.lab.training;

import java.nio.file.Path;

/** Somewhere to do a job. */
public interface JobRunner {

  /** Does it and writes the model, or refuses, or throws a {@code CancellationException}. */
  TrainingJob.Result run(TrainingJob job, Path model, JobProgress progress);
}
