package org.efferent.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.efferent.api.training.Progress;
import org.osgi.annotation.versioning.ProviderType;

/** The service that times this machine. It opens no real device. */
@ProviderType
public interface Bench {
  /**
   * Runs every benchmark that the installed bundles allow. It needs the engine idle, and leaves it
   * shut down.
   *
   * @param profiles the folder of shipped profiles
   */
  Report run(Path profiles, Progress progress) throws IOException;
}
