package org.efferent.lab;

import java.io.IOException;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** The service that works in a training process, for the live one that started it. */
@ProviderType
public interface TrainingWorker {

  /** The hidden command that a training process is started with. It takes the job's folder. */
  String COMMAND = "training-job";

  /** Does the job in a folder, and leaves the model or the refusal there. */
  void work(Path folder) throws IOException;
}
