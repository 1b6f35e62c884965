package org.efferent.api.recording;

import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** The service that opens a file in whichever installed format its content shows. */
@ProviderType
public interface Recordings {

  /** Reads enough of a file to describe it, or refuses with a reason. */
  Recording open(Path file);
}
