package org.efferent.runtime.log;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.efferent.engine.Engine;
import org.efferent.engine.Event;
import org.efferent.engine.EventSource;
import org.efferent.runtime.EventLog;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.LogListener;
import org.osgi.service.log.LogReaderService;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;

/** Joins the engine's events to the Log Service, and the Log Service to the home folder. */
@Component
public final class HomeEventLog implements EventLog {
  private final LogFolder folder;
  private final Engine engine;
  private final EventSource source;
  private final Logger logger;
  private final LogReaderService reader;
  private volatile boolean withdrawn;

  /** Called by the framework. */
  @Activate
  public HomeEventLog(
      BundleContext context,
      @Reference Engine engine,
      @Reference EventSource source,
      @Reference LoggerFactory loggers,
      @Reference LogReaderService reader) {
    folder = new LogFolder(Path.of(context.getProperty("efferent.home")));
    this.engine = engine;
    this.source = source;
    this.reader = reader;
    logger = loggers.getLogger(LogEntries.LOGGER);
  }

  @Override
  public Run begin() {
    OpenRun run = new OpenRun();
    reader.addLogListener(run.entries);
    run.writer.start();
    source.addListener(run.events);
    return run;
  }

  /** A run outlives a Log Service that someone stops, and then writes straight to its files. */
  @Deactivate
  void withdraw() {
    withdrawn = true;
  }

  private final class OpenRun implements Run {
    private final RunWriter writer =
        new RunWriter(folder, this::publish, text -> engine.alarm("event log", text));
    private final Consumer<Event> events = writer::publish;
    private final LogListener entries = entry -> LogEntries.event(entry).ifPresent(writer::write);
    private String reason = "";

    private void publish(Event event) {
      if (withdrawn) {
        writer.write(LogEntries.logged(event));
      } else {
        LogEntries.log(logger, event);
      }
    }

    @Override
    public void endsBecause(String reason) {
      this.reason = ": " + reason;
    }

    @Override
    public void close() {
      source.removeListener(events);
      writer.end("the run ended" + reason);
      reader.removeLogListener(entries);
    }
  }
}
