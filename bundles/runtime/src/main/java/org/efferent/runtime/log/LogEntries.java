package org.efferent.runtime.log;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import org.efferent.engine.Event;
import org.efferent.runtime.LoggedEvent;
import org.osgi.service.log.LogEntry;
import org.osgi.service.log.Logger;

/** Events as entries of the Log Service. An entry has no fields, so its message is a JSON line. */
final class LogEntries {
  static final String LOGGER = "efferent.events";

  private LogEntries() {}

  /** Logs at levels that the Log Service passes on by default. */
  static void log(Logger logger, Event event) {
    String line = LineFormat.format(logged(event));
    Throwable cause = event.cause();
    try {
      log(logger, event.event(), cause == null ? new Object[] {line} : new Object[] {line, cause});
    } catch (RuntimeException | LinkageError | StackOverflowError unprintable) {
      // The Log Service copies a plug-in's exception, which runs the plug-in's code.
      log(logger, event.event(), new Object[] {line});
    }
  }

  private static void log(Logger logger, String event, Object[] arguments) {
    switch (event) {
      case "fault" -> logger.error("{}", arguments);
      case "alarm", "refusal", "increase" -> logger.warn("{}", arguments);
      default -> logger.audit("{}", arguments);
    }
  }

  /** The event in an entry, if it holds one. */
  static Optional<LoggedEvent> event(LogEntry entry) {
    return LOGGER.equals(entry.getLoggerName())
        ? LineFormat.parse(entry.getMessage())
        : Optional.empty();
  }

  /** An event with its cause as a stack trace. */
  static LoggedEvent logged(Event event) {
    LoggedEvent logged = new LoggedEvent(event.time(), event.event(), event.text(), event.fields());
    Throwable cause = event.cause();
    return cause == null ? logged : logged.with("trace", trace(cause));
  }

  private static String trace(Throwable cause) {
    StringWriter text = new StringWriter();
    try {
      cause.printStackTrace(new PrintWriter(text));
    } catch (RuntimeException | LinkageError | StackOverflowError unprintable) {
      text.append(cause.getClass().getName());
    }
    return text.toString().strip();
  }
}
