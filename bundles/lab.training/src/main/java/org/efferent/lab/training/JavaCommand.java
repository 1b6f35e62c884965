package org.efferent.lab.training;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.efferent.lab.TrainingWorker;

/**
 * How a training process is started.
 *
 * @param distribution the folder that this process runs from
 * @param home where state lives
 * @param options those of this process's JVM
 * @param environment this process's
 */
record JavaCommand(
    Path distribution, Path home, List<String> options, Map<String, String> environment) {

  /** The variable that holds JVM options for training processes alone. */
  static final String OPTIONS = "EFFERENT_TRAINING_JAVA_OPTS";

  /**
   * Agents, ports, logs and class archives are the parent's own, and short pauses only slow a
   * training.
   */
  private static final Pattern INHERITED =
      Pattern.compile(
          "(?s)-D(?!com\\.sun\\.management\\.|efferent\\.archive).*|-Xmx.*|-Xss.*|--(add-|enable-).*"
              + "|-XX:(MaxHeapSize|MaxRAM\\w*|ActiveProcessorCount|TieredStopAtLevel|UseAVX)=.*"
              + "|-XX:\\+Use\\w+GC");

  /** A tenth of a contested core, so that a busy machine slows a training without ending it. */
  private static final String NICENESS = "10";

  ProcessBuilder of(JobFolder folder) {
    List<String> command = new ArrayList<>(lowPriority());
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    options.stream().filter(INHERITED.asMatchPredicate()).forEach(command::add);
    command.addAll(
        List.of(
            // With no handlers, a signal ends it at once. Its parent tidies up.
            "-Xrs",
            "-XX:-UsePerfData",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-CreateCoredumpOnCrash",
            "-XX:ErrorFile=" + crashLog().toString().replace("%", "%%"),
            "-Djava.io.tmpdir=" + folder.path(),
            "-Defferent.plugins=" + folder.plugins(),
            "-Defferent.terminal=false"));
    Pattern.compile("\\s+")
        .splitAsStream(environment.getOrDefault(OPTIONS, ""))
        .filter(option -> !option.isEmpty())
        .forEach(command::add);
    command.addAll(
        List.of("-jar", launcher().toString(), TrainingWorker.COMMAND, folder.path().toString()));
    ProcessBuilder builder = new ProcessBuilder(command);
    // What these hold is among the options already.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    return builder.redirectErrorStream(true).redirectOutput(folder.output().toFile());
  }

  Path crashLog() {
    return home.resolve("training-crash.log");
  }

  private Path launcher() {
    return distribution.resolve("launcher").resolve("org.efferent.launcher.jar");
  }

  /** Nothing, where there is no {@code nice}, as on Windows. */
  private List<String> lowPriority() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(environment.getOrDefault("PATH", ""))
        .map(folder -> new File(folder, "nice"))
        .filter(nice -> nice.isAbsolute() && nice.isFile() && nice.canExecute())
        .findFirst()
        .map(nice -> List.of(nice.getPath(), "-n", NICENESS))
        .orElse(List.of());
  }
}
