package org.efferent.lab.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** Slurm's commands. They get their arguments as a list, so no shell ever reads users' text. */
public final class Slurm {
  private static final int USUAL_ARRAY_SIZE = 1001;
  private static final long PATIENCE_SECONDS = 120;
  private static final Pattern TASK = Pattern.compile("(?m)^(\\S+) (\\d{1,9}) ([A-Z_]+)$");
  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d{1,9})");
  private static final Pattern RESERVED =
      Pattern.compile(
          "(?s)--(array|job-name|output|error|chdir|wrap|wait|clusters?|test-only)(=.*)?|-[aJoeDWM].*");

  private final Path sbatch;
  private final Path squeue;
  private final Optional<Path> scontrol;
  private final List<String> options;

  /**
   * Finds the commands and checks the options, or refuses.
   *
   * @param path the folders to search, as in {@code PATH}
   * @param options the user's for {@code sbatch}
   */
  public Slurm(String path, List<String> options) {
    for (String option : options) {
      if (!option.matches("(?s)--[a-z][a-z-]*(=.*)?|-[A-Za-z]\\S+")) {
        throw new RefusedException(
            "--sbatch %s is not one option with its value; write it like --sbatch=--time=30",
            Messages.quote(option));
      }
      if (RESERVED.matcher(option).matches()) {
        throw new RefusedException(
            "--sbatch %s would keep Efferent from following its jobs; leave it out",
            Messages.quote(option));
      }
    }
    this.options = List.copyOf(options);
    sbatch = require(path, "sbatch");
    squeue = require(path, "squeue");
    scontrol = find(path, "scontrol");
  }

  private static Optional<Path> find(String path, String name) {
    return Stream.of(path.split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .map(folder -> Path.of(folder, name).toAbsolutePath())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  private static Path require(String path, String name) {
    return find(path, name)
        .orElseThrow(
            () ->
                new RefusedException(
                    "--slurm cannot find %s on the path; run it on a cluster's login node, or drop"
                        + " --slurm to evaluate here",
                    name));
  }

  /** The most tasks that an array may have. */
  int arraySize() throws IOException {
    String config = scontrol.isEmpty() ? "" : run(scontrol.get(), List.of("show", "config"));
    int size =
        ARRAY_LIMIT
            .matcher(config)
            .results()
            .mapToInt(found -> Integer.parseInt(found.group(1)))
            .min()
            .orElse(USUAL_ARRAY_SIZE);
    if (size == 0) {
      throw new RefusedException(
          "this cluster allows no job arrays; drop --slurm, or have MaxArraySize raised");
    }
    return size;
  }

  /** Submits a script with its arguments as an array, and returns what Slurm calls the job. */
  String submit(String name, int tasks, Path logs, List<String> script) throws IOException {
    List<String> arguments = new ArrayList<>(options);
    arguments.add("--parsable");
    arguments.add("--job-name=" + name);
    arguments.add("--array=0-" + (tasks - 1));
    arguments.add("--chdir=" + Path.of("").toAbsolutePath());
    arguments.add("--output=" + logs.toString().replace("%", "%%") + "/%a.log");
    arguments.addAll(script);
    Matcher id = Pattern.compile("(?m)^\\d+").matcher(run(sbatch, arguments));
    return id.find() ? id.group() : name;
  }

  /** The state of each task that Slurm still remembers of some jobs, by {@code NAME/INDEX}. */
  Map<String, String> states(Collection<String> names) throws IOException {
    Map<String, String> states = new HashMap<>();
    if (!names.isEmpty()) {
      List<String> arguments =
          List.of(
              "--noheader",
              "--all",
              "--array",
              "--states=all",
              "--format=%j %K %T",
              "--name=" + String.join(",", names));
      TASK.matcher(run(squeue, arguments))
          .results()
          .forEach(task -> states.put(task.group(1) + "/" + task.group(2), task.group(3)));
    }
    return states;
  }

  private static String run(Path program, List<String> arguments) throws IOException {
    Path output = Files.createTempFile("efferent-slurm-", ".txt");
    try {
      ProcessBuilder builder =
          new ProcessBuilder(
                  Stream.concat(Stream.of(program.toString()), arguments.stream()).toList())
              .redirectErrorStream(true)
              .redirectOutput(output.toFile());
      // A user's defaults for squeue could hide a job, which would then count as ended.
      builder.environment().keySet().removeIf(name -> name.startsWith("SQUEUE_"));
      Process process = builder.start();
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly();
        throw new IOException(program.getFileName() + " did not answer; try again later");
      }
      String text = new String(Files.readAllBytes(output), UTF_8);
      if (process.exitValue() != 0) {
        throw new IOException(
            program.getFileName()
                + " failed: "
                + String.join("; ", text.strip().lines().limit(4).toList()));
      }
      return text;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new IOException(program.getFileName() + " was interrupted", interrupted);
    } finally {
      Files.deleteIfExists(output);
    }
  }
}
