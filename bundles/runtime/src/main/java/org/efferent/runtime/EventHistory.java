package org.efferent.runtime;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.efferent.runtime.log.LogFolder;

/**
 * What a home folder's event log holds. Reading it needs no service, and changes nothing.
 *
 * @param events of all runs, oldest first
 * @param notices what could not be read
 */
public record EventHistory(List<LoggedEvent> events, List<String> notices) {

  /** The newest events, up to a number. */
  public static EventHistory read(Path home, int last) throws IOException {
    return new LogFolder(home).read(last);
  }
}
