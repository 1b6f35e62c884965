package org.efferent.lab.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.lab.stored.JsonFile;
import org.efferent.support.Messages;

/** Has Slurm evaluate a grid's missing cells, and gathers their results. */
public final class Cluster {
  /** The command that a task runs, followed by the job's folder and the task's index. */
  public static final String TASK_COMMAND = "evaluate-cell";

  /** It is the same for every job: all that varies arrives as arguments. */
  private static final String SCRIPT =
      """
      #!/bin/sh
      case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
      export EFFERENT_HOME="$1"
      shift
      exec "$@" "$SLURM_ARRAY_TASK_ID"
      """;

  private static final String JOB = "efferent-";
  private static final String COPY = "distribution-";
  private static final String FORGOTTEN = "GONE";
  private static final String COMPLETED = "COMPLETED";
  private static final Set<String> ENDED =
      Set.of(
          FORGOTTEN,
          COMPLETED,
          "FAILED",
          "CANCELLED",
          "TIMEOUT",
          "OUT_OF_MEMORY",
          "NODE_FAIL",
          "BOOT_FAIL",
          "DEADLINE",
          "PREEMPTED");
  private static final long FIRST_PAUSE_MS = 1000;
  private static final long LONGEST_PAUSE_MS = 15_000;
  private static final long LATE_FILE_MS = 60_000;
  private static final int MOST_SILENCES = 20;

  private final Slurm slurm;
  private final Installation installation;
  private final Path folder;
  private final Store store;
  private final Consumer<String> notes;
  private final Map<Cell, Task> awaited = new LinkedHashMap<>();
  private final Map<Cell, Long> overdueMs = new HashMap<>();

  private record Task(String job, int index) {
    String stateIn(Map<String, String> states) {
      return states.getOrDefault(job + "/" + index, FORGOTTEN);
    }
  }

  /** For the study in {@code out}. */
  public Cluster(Slurm slurm, Installation installation, Path out, Consumer<String> notes) {
    this.slurm = slurm;
    this.installation = installation;
    this.notes = notes;
    folder = out.toAbsolutePath().resolve("slurm");
    store = new Store(out);
    if (folder.toString().contains("\\")) {
      throw new RefusedException(
          "Slurm cannot write logs in a path with a backslash; choose another --out");
    }
  }

  /** The store that a job's tasks write to. */
  public static Store storeOf(Path job) {
    return new Store(job.resolveSibling("").resolveSibling(""));
  }

  /**
   * Submits what is neither done nor under way, and waits for every cell.
   *
   * @param pause waits some milliseconds, and throws a {@link CancellationException} at Ctrl-C
   */
  public void run(Grid grid, LongConsumer pause) throws IOException {
    if (grid.missing().isEmpty()) {
      return;
    }
    try {
      try (FileChannel lock = openLock()) {
        acquire(lock);
        adopt(grid);
        submit(grid);
      }
      await(grid, pause);
    } finally {
      for (String job : awaitedJobs()) {
        notes.accept(
            "the job goes on in Slurm; the same command waits for it again, and this ends it: scancel --name="
                + job);
      }
    }
    removeCopies();
  }

  private FileChannel openLock() throws IOException {
    Files.createDirectories(folder);
    return FileChannel.open(
        folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  private void acquire(FileChannel lock) {
    try {
      lock.lock();
    } catch (IOException unsupported) {
      notes.accept(folder + " cannot be locked, so start one study at a time in it");
    }
  }

  /** Takes over the tasks of earlier runs that are still queued or running. */
  private void adopt(Grid grid) throws IOException {
    List<String> jobs = named(JOB);
    Map<String, String> states = slurm.states(jobs);
    Map<String, Task> live = new HashMap<>();
    for (String job : jobs) {
      List<Cell> cells = Order.in(folder.resolve(job)).map(Order::cells).orElse(List.of());
      for (int i = 0; i < cells.size(); i++) {
        Task task = new Task(job, i);
        if (!ENDED.contains(task.stateIn(states))) {
          live.put(cells.get(i).key(), task);
        }
      }
    }
    for (Cell cell : grid.missing()) {
      Task task = live.get(cell.key());
      if (!grid.collect(cell, store) && task != null) {
        awaited.put(cell, task);
      }
    }
    if (!awaited.isEmpty()) {
      notes.accept("still queued or running: " + awaited.size() + " of the cells");
    }
  }

  private void submit(Grid grid) throws IOException {
    List<Cell> cells = grid.missing().stream().filter(cell -> !awaited.containsKey(cell)).toList();
    if (cells.isEmpty()) {
      return;
    }
    int size = slurm.arraySize();
    List<String> efferent = installation.copiedTo(folder.resolve(COPY + installation.build()));
    for (int from = 0; from < cells.size(); from += size) {
      List<Cell> some = cells.subList(from, Math.min(cells.size(), from + size));
      String name = JOB + UUID.randomUUID();
      Path job = folder.resolve(name);
      List<String> script = new ArrayList<>();
      try {
        JsonFile.write(job.resolve(Order.FILE), new Order(Order.VERSION, grid.design(), some));
        script.add(Files.writeString(job.resolve("task.sh"), SCRIPT).toString());
      } catch (IOException unwritable) {
        throw Store.unwritten(job, unwritable);
      }
      script.add(installation.home().toString());
      script.addAll(efferent);
      script.addAll(List.of(TASK_COMMAND, job.toString()));
      String id = slurm.submit(name, some.size(), job, script);
      for (int i = 0; i < some.size(); i++) {
        awaited.put(some.get(i), new Task(name, i));
      }
      notes.accept(
          "submitted " + some.size() + " of the cells as job " + id + ", with logs in " + job);
    }
  }

  private void await(Grid grid, LongConsumer pause) throws IOException {
    long pauseMs = FIRST_PAUSE_MS;
    int silences = 0;
    while (!awaited.isEmpty()) {
      pause.accept(pauseMs);
      try {
        gather(grid, slurm.states(awaitedJobs()), pauseMs);
        silences = 0;
      } catch (IOException silence) {
        if (++silences == MOST_SILENCES) {
          throw silence;
        }
        grid.advance(Messages.cause(silence));
      }
      pauseMs = Math.min(LONGEST_PAUSE_MS, pauseMs + pauseMs / 8);
    }
  }

  /** The states were read before the files, so a task that had ended has written all it will. */
  private void gather(Grid grid, Map<String, String> states, long pausedMs) {
    for (Map.Entry<Cell, Task> entry : new LinkedHashMap<>(awaited).entrySet()) {
      Cell cell = entry.getKey();
      String state = entry.getValue().stateIn(states);
      if (!ENDED.contains(state)) {
        continue;
      }
      // A network file system may show a new file late.
      boolean due =
          state.equals(COMPLETED) && overdueMs.merge(cell, pausedMs, Long::sum) < LATE_FILE_MS;
      if (grid.collect(cell, store)) {
        awaited.remove(cell);
      } else if (!due) {
        grid.fail(cell, failure(entry.getValue(), state));
        awaited.remove(cell);
      }
    }
    long running =
        awaited.values().stream().filter(task -> task.stateIn(states).equals("RUNNING")).count();
    grid.advance(running + " running, " + (awaited.size() - running) + " waiting");
  }

  private String failure(Task task, String state) {
    Path log = folder.resolve(task.job).resolve(task.index + ".log");
    String ending = "its task ended with no result (" + state + ")";
    String prefix = "efferent: ";
    try (Stream<String> lines = Files.lines(log)) {
      String said =
          lines
              .filter(line -> line.startsWith(prefix))
              .reduce((a, b) -> b)
              .map(line -> ": " + line.substring(prefix.length()))
              .orElse("");
      return ending + said + "; see " + log;
    } catch (IOException | UncheckedIOException unreadable) {
      return ending + "; its log, if it started, is " + log;
    }
  }

  /** A copy of Efferent is large, and of no use once no job of this folder is left. */
  private void removeCopies() {
    try (FileChannel lock = openLock()) {
      acquire(lock);
      if (ENDED.containsAll(slurm.states(named(JOB)).values())) {
        for (String copy : named(COPY)) {
          // Renamed first, so that half a copy is never taken for a whole one.
          Path old = Files.move(folder.resolve(copy), folder.resolve(COPY + UUID.randomUUID()));
          try (Stream<Path> files = Files.walk(old)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
              Files.delete(file);
            }
          }
        }
      }
    } catch (IOException kept) {
      notes.accept("a copy of Efferent stays in " + folder + ": " + Messages.cause(kept));
    }
  }

  private List<String> awaitedJobs() {
    return awaited.values().stream().map(Task::job).distinct().toList();
  }

  private List<String> named(String prefix) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .map(entry -> String.valueOf(entry.getFileName()))
          .filter(name -> name.matches(prefix + "[0-9a-f-]{36,}"))
          .toList();
    }
  }
}
