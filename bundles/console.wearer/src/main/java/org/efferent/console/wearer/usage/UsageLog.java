package org.efferent.console.wearer.usage;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.efferent.engine.Engine;
import org.efferent.engine.Event;
import org.efferent.engine.EventSource;
import org.efferent.engine.Tap;
import org.efferent.lab.Shelves;
import org.efferent.lab.sitting.Provenance;
import org.efferent.lab.sitting.Sitting;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Keeps the usage summary while a package runs. A sitting in the lab is not counted. */
@Component(service = UsageLog.class, immediate = true)
public final class UsageLog {
  private static final int READINGS_PER_SAVE = 60;
  private static final String SUBJECT = "usage summary";

  private final Engine engine;
  private final EventSource events;
  private final Sitting sitting;
  private final UsageLedger ledger;
  private final UsageMeter meter = new UsageMeter();
  private final Consumer<Event> listener = meter::hear;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(UsageLog::daemon);
  private final @Nullable Tap tap;
  private long lastNanos = System.nanoTime();
  private long readings;

  /** Called by the framework. */
  @Activate
  public UsageLog(
      @Reference Engine engine,
      @Reference EventSource events,
      @Reference Sitting sitting,
      BundleContext context) {
    this.engine = engine;
    this.events = events;
    this.sitting = sitting;
    ledger = new UsageLedger(new Shelves(Path.of(context.getProperty("efferent.home"))));
    tap =
        Boolean.parseBoolean(context.getProperty("efferent.packaged"))
            ? engine.observe(meter.observer())
            : null;
    if (tap != null) {
      events.addListener(listener);
      timer.scheduleWithFixedDelay(() -> read(false), 1, 1, TimeUnit.SECONDS);
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "efferent-usage");
    thread.setDaemon(true);
    return thread;
  }

  @Deactivate
  void deactivate() {
    timer.shutdown();
    if (tap != null) {
      events.removeListener(listener);
      tap.close();
      read(true);
    }
  }

  boolean isCounting() {
    return tap != null;
  }

  /** The chosen participant's days, in order. */
  Map<LocalDate, DayUsage> days() {
    return ledger.days(sitting.participant());
  }

  static LocalDate today() {
    return LocalDate.now(ZoneId.systemDefault());
  }

  private synchronized void read(boolean last) {
    long now = System.nanoTime();
    double seconds = (now - lastNanos) / 1e9;
    lastNanos = now;
    try {
      Provenance whose = sitting.provenance();
      DayUsage usage = meter.read(seconds, engine.status(), whose);
      ledger.add(whose.participant(), today(), usage);
      readings++;
      if (last || readings % READINGS_PER_SAVE == 0 || usage.recalibrations() > 0) {
        ledger.save(whose.participant());
        engine.alarm(SUBJECT, "");
      }
    } catch (RuntimeException failed) {
      // Anything that escaped would end the timer without a word.
      engine.alarm(SUBJECT, "the usage summary is not being saved: " + Messages.cause(failed));
    }
  }
}
