package org.efferent.runtime.log;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.efferent.engine.Event;
import org.efferent.runtime.LoggedEvent;
import org.efferent.support.Messages;

/**
 * The thread that does all of a run's logging. It hands the engine's events to the Log Service, and
 * writes what comes back from there. Those who give it either never wait.
 */
final class RunWriter {
  private static final long BEAT_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long PATIENCE_MS = 2000;
  private static final String END = "end";
  private static final DateTimeFormatter RUN =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss").withZone(ZoneOffset.UTC);

  private final EventQueue<Event> toPublish = new EventQueue<>();
  private final EventQueue<LoggedEvent> toWrite = new EventQueue<>();
  private final Thread thread = new Thread(this::work, "efferent-log");
  private final LogFolder folder;
  private final RunFiles files;
  private final Consumer<Event> publisher;
  private final Consumer<String> alarm;
  private volatile boolean ended;
  private String problem = "";

  /**
   * Makes a writer, which waits to be started.
   *
   * @param publisher takes an event, which is to come back through {@link #write}
   * @param alarm told why the log cannot be written, and empty text once it can
   */
  RunWriter(LogFolder folder, Consumer<Event> publisher, Consumer<String> alarm) {
    this.folder = folder;
    this.publisher = publisher;
    this.alarm = alarm;
    files = new RunFiles(folder, RUN.format(Instant.now()) + "-" + ProcessHandle.current().pid());
  }

  void start() {
    tell("start", "a run began, as process " + ProcessHandle.current().pid());
    thread.setDaemon(true);
    thread.start();
  }

  void publish(Event event) {
    toPublish.offer(event);
    LockSupport.unpark(thread);
  }

  void write(LoggedEvent event) {
    toWrite.offer(event);
    if (event.event().equals(END)) {
      ended = true;
    }
    LockSupport.unpark(thread);
  }

  /** Logs the end. A disk that hangs must not keep the process alive, so the wait is short. */
  void end(String reason) {
    tell(END, reason);
    try {
      thread.join(PATIENCE_MS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    ended = true;
    LockSupport.unpark(thread);
  }

  private void tell(String event, String text) {
    publish(new Event(Instant.now(), event, text, Map.of(), null));
  }

  private void work() {
    boolean last = false;
    while (!last) {
      for (Event event = toPublish.peek(); event != null; event = toPublish.peek()) {
        toPublish.remove();
        publisher.accept(event);
      }
      last = ended;
      flush();
      if (!ended) {
        LockSupport.parkNanos(BEAT_NANOS);
      }
    }
    try {
      files.close();
    } catch (IOException stuck) {
      report(stuck);
    }
  }

  private void flush() {
    try {
      files.beat(Instant.now());
      boolean any = toWrite.peek() != null;
      for (LoggedEvent event = toWrite.peek(); event != null; event = toWrite.peek()) {
        files.append(event);
        toWrite.remove();
      }
      if (any) {
        files.sync();
      }
      int dropped = toPublish.takeDropped() + toWrite.takeDropped();
      if (dropped > 0) {
        tell("dropped", dropped + " events were lost, as the disk did not keep up");
      }
      raise("");
    } catch (IOException unwritable) {
      report(unwritable);
    }
  }

  private void report(IOException failure) {
    if (problem.isEmpty()) {
      raise(
          Messages.cannotWrite(
              folder.path(), failure, "free some space, or check its permissions"));
    }
  }

  private void raise(String text) {
    if (!text.equals(problem)) {
      problem = text;
      alarm.accept(text);
    }
  }
}
