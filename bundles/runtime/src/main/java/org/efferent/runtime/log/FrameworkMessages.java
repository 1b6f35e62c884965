package org.efferent.runtime.log;

import java.util.Collections;
import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.LogEntry;
import org.osgi.service.log.LogLevel;
import org.osgi.service.log.LogListener;
import org.osgi.service.log.LogReaderService;

/**
 * Prints the Log Service's other warnings and errors, which the launcher keeps in {@code
 * framework.log}. Felix's bundles print their own only while there is no Log Service.
 */
@Component(service = {})
public final class FrameworkMessages {
  private final LogReaderService reader;
  private final LogListener listener = FrameworkMessages::print;

  /** Called by the framework. */
  @Activate
  public FrameworkMessages(@Reference LogReaderService reader) {
    this.reader = reader;
    reader.addLogListener(listener);
    List<LogEntry> earlier = Collections.list(reader.getLog());
    Collections.reverse(earlier);
    earlier.forEach(FrameworkMessages::print);
  }

  @Deactivate
  void close() {
    reader.removeLogListener(listener);
  }

  private static void print(LogEntry entry) {
    if (LogLevel.WARN.implies(entry.getLogLevel())
        && !LogEntries.LOGGER.equals(entry.getLoggerName())) {
      System.err.println(
          entry.getLogLevel() + " " + entry.getLoggerName() + ": " + entry.getMessage());
      if (entry.getException() != null) {
        entry.getException().printStackTrace(System.err);
      }
    }
  }
}
