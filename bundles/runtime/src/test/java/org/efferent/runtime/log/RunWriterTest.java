package org.efferent.runtime.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import org.efferent.engine.Event;
import org.efferent.runtime.EventHistory;
import org.efferent.runtime.LoggedEvent;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunWriterTest {
  private final BlockingQueue<String> alarms = new LinkedBlockingQueue<>();
  private final Set<String> threads = ConcurrentHashMap.newKeySet();

  @TempDir Path home;
  private RunWriter writer;

  @BeforeEach
  void makeWriter() {
    writer =
        new RunWriter(
            new LogFolder(home),
            event -> {
              threads.add(Thread.currentThread().getName());
              writer.write(LogEntries.logged(event));
            },
            alarms::add);
  }

  @Test
  void aFaultIsWrittenWithItsTraceByTheLogsOwnThread() throws Exception {
    writer.start();
    writer.publish(fault(new IllegalStateException("outer", new ArithmeticException("inner"))));

    List<LoggedEvent> events = finish();
    assertThat(events).extracting(LoggedEvent::event).containsExactly("start", "fault", "end");
    assertThat(events.get(1).field("trace")).contains("outer", "inner", "RunWriterTest.java");
    assertThat(threads).containsExactly("efferent-log");
  }

  @Test
  void anExceptionThatCannotBePrintedIsStillNamed() throws Exception {
    writer.start();
    writer.publish(
        fault(
            new IllegalStateException() {
              @Override
              public String getMessage() {
                throw new UnsupportedOperationException();
              }
            }));

    assertThat(finish().get(1).field("trace")).contains("RunWriterTest$");
  }

  @Test
  void eventsWaitWhileTheDiskRefusesThemAndAnAlarmSaysSo() throws Exception {
    Path obstacle = Files.writeString(home.resolve("log"), "");
    writer.start();
    writer.publish(fault(null));
    assertThat(alarms.take()).contains(obstacle.toString(), "cannot write it");

    Files.delete(obstacle);
    writer.publish(fault(null));
    assertThat(alarms.take()).isEmpty();
    assertThat(finish())
        .extracting(LoggedEvent::event)
        .containsExactly("start", "fault", "fault", "end");
  }

  @Test
  void whatDoesNotFitTheBacklogIsCounted() throws Exception {
    Path obstacle = Files.writeString(home.resolve("log"), "");
    writer.start();
    alarms.take();
    for (int i = 0; i < EventQueue.CAPACITY + 9; i++) {
      writer.write(LogEntries.logged(fault(null)));
    }
    Files.delete(obstacle);
    alarms.take();

    assertThat(finish())
        .filteredOn(event -> event.event().equals("dropped"))
        .singleElement()
        .satisfies(event -> assertThat(event.text()).startsWith("10 events"));
  }

  private List<LoggedEvent> finish() throws IOException, InterruptedException {
    writer.end("done");
    while (Thread.getAllStackTraces().keySet().stream()
        .anyMatch(thread -> thread.getName().equals("efferent-log"))) {
      Thread.sleep(10);
    }
    return EventHistory.read(home, Integer.MAX_VALUE).events();
  }

  private static Event fault(Throwable cause) {
    return new Event(Instant.now(), "fault", "it broke", Map.of("fault", "stage-failed"), cause);
  }
}
