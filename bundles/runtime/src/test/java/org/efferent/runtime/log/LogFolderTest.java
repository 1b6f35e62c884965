package org.efferent.runtime.log;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.runtime.EventHistory;
import org.efferent.runtime.LoggedEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogFolderTest {
  private static final String RUN = "20200101-000000-1";
  private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

  @TempDir Path home;

  @Test
  void readsVersionOneAsItIsDocumented() throws IOException {
    write(
        RUN + ".0001.jsonl",
        """
        {"time":"2020-01-01T00:00:01.250000Z","event":"fault","text":"é","fault":"source-silent","version":1}
        """);

    assertThat(read().events())
        .containsExactly(
            new LoggedEvent(
                START.plusMillis(1250), "fault", "é", Map.of("fault", "source-silent")));
  }

  @Test
  void twoRunsInOneHomeMergeByTime() throws IOException {
    RunFiles one = files(RUN);
    RunFiles other = files("20200101-000000-2");
    one.append(event(1, "a"));
    other.append(event(2, "b\n\"b\""));
    one.append(event(3, "c"));

    assertThat(texts(read())).containsExactly("a", "b\n\"b\"", "c");
    assertThat(read().events().get(1).field("run")).isEqualTo("20200101-000000-2");
    assertThat(texts(EventHistory.read(home, 2))).containsExactly("b\n\"b\"", "c");
  }

  @Test
  void aTornLastLineIsPassedOverAndThenWrittenOver() throws IOException {
    RunFiles files = files(RUN);
    files.append(event(1, "a"));
    write(RUN + ".0001.jsonl", "{\"time\":\"" + "x".repeat(500));
    assertThat(texts(read())).containsExactly("a");
    assertThat(read().notices()).isEmpty();

    files.append(event(2, "b"));
    assertThat(texts(read())).containsExactly("a", "b");
    assertThat(read().notices()).isEmpty();
  }

  @Test
  void damagedAndLaterLinesAreCountedAndCostNoOthers() throws IOException {
    String good = LineFormat.format(event(1, "a"));
    String later = good.replace("\"version\":1", "\"version\":2");
    String timeless = good.replace("2020", "+999999999");
    write(RUN + ".0001.jsonl", String.join("\n", "\0\0\0", later, timeless, "[1]", good, ""));

    assertThat(texts(read())).containsExactly("a");
    assertThat(read().notices()).singleElement().asString().contains("left out 4");
  }

  @Test
  void aMarkerWithNoOwnerIsAKillAtItsLastSignOfLife() throws IOException {
    files(RUN).append(event(1, "a"));
    write(RUN + ".alive", "2020-01-01T00:00:07Z    ");

    assertThat(read().events().get(1))
        .extracting(LoggedEvent::event, LoggedEvent::time)
        .containsExactly("killed", START.plusSeconds(7));

    files(RUN).append(event(8, "after the last beat"));
    assertThat(read().events().get(1))
        .extracting(LoggedEvent::event, LoggedEvent::time)
        .containsExactly("killed", START.plusSeconds(8));
  }

  @Test
  void aLiveRunAndAnEndedOneAreNotKilled() throws IOException {
    try (RunFiles files = files(RUN)) {
      files.beat(START);
      assertThat(home.resolve("log").resolve(RUN + ".alive")).exists();
      assertThat(read().events()).isEmpty();
    }
    assertThat(home.resolve("log")).isEmptyDirectory();
  }

  @Test
  void theOldestEventsGoWhenTheLogIsFull() throws IOException {
    RunFiles files = files(RUN);
    for (int i = 0; i < 1500; i++) {
      files.append(event(i, i + " " + "x".repeat(100_000) + " end"));
    }

    long bytes = Stream.of(home.resolve("log").toFile().listFiles()).mapToLong(File::length).sum();
    assertThat(bytes).isBetween(7L << 20, 8L << 20);
    List<String> texts = texts(read());
    assertThat(texts.get(0)).startsWith((1500 - texts.size()) + " ");
    assertThat(texts.get(texts.size() - 1)).startsWith("1499 ").endsWith(" end").hasSize(8001);
  }

  @Test
  void manyShortRunsLeaveABoundedNumberOfFilesAndOthersFilesStay() throws IOException {
    Files.setLastModifiedTime(write("notes.txt", "mine"), FileTime.fromMillis(0));
    for (int run = 0; run < 1100; run++) {
      write("20190101-000000-" + run + ".alive", "");
    }
    files(RUN).append(event(1, "a"));

    assertThat(home.resolve("log").toFile().list()).hasSize(1001).contains("notes.txt");
  }

  @Test
  void aRunGoesOnWhenItsFileIsDeleted() throws IOException {
    RunFiles files = files(RUN);
    files.append(event(1, "a"));
    Files.delete(home.resolve("log").resolve(RUN + ".0001.jsonl"));
    Files.delete(home.resolve("log"));
    files.append(event(2, "b"));

    assertThat(texts(read())).containsExactly("b");
  }

  private Path write(String name, String text) throws IOException {
    Path file = Files.createDirectories(home.resolve("log")).resolve(name);
    return Files.exists(file)
        ? Files.writeString(file, text, APPEND)
        : Files.writeString(file, text);
  }

  private RunFiles files(String run) {
    return new RunFiles(new LogFolder(home), run);
  }

  private EventHistory read() throws IOException {
    return EventHistory.read(home, Integer.MAX_VALUE);
  }

  private static LoggedEvent event(int seconds, String text) {
    return new LoggedEvent(START.plusSeconds(seconds), "alarm", text, Map.of());
  }

  private static List<String> texts(EventHistory history) {
    return history.events().stream().map(LoggedEvent::text).toList();
  }
}
