package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Someone at a shell, in a folder that holds an {@code EFFERENT_HOME} of their own. */
final class User implements AutoCloseable {
  static final Path DISTRIBUTION = Path.of(System.getProperty("efferent.distribution"));

  /** Makes {@code demo emg} train in a moment. */
  private static final List<String> QUICK =
      List.of(
          "--set=pipeline.decoder=lda",
          "--set=pipeline.spares=lda,knn",
          "--set=source.sittings=1",
          "--set=source.repetitions=1");

  private final Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private final List<Launch> launches = new ArrayList<>();

  private Path distribution = DISTRIBUTION;

  User(Path folder) {
    this.folder = folder;
    environment.put("EFFERENT_HOME", home().toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
  }

  Path home() {
    return folder.resolve("efferent home");
  }

  /** Sets an environment variable for the commands that follow. */
  User with(String variable, String value) {
    environment.put(variable, value);
    return this;
  }

  /**
   * From now on, runs a copy of the distribution that lacks the files with these in their names.
   */
  void without(String... words) throws IOException {
    distribution = folder.resolve("trimmed");
    try (Stream<Path> files = Files.walk(DISTRIBUTION)) {
      for (Path file : files.toList()) {
        String name = DISTRIBUTION.relativize(file).toString();
        if (Arrays.stream(words).noneMatch(name::contains)) {
          Files.copy(file, distribution.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    }
  }

  /** From now on, runs the {@code efferent} of another folder. */
  void from(Path other) {
    distribution = other;
  }

  /** Starts {@code efferent} with the arguments' text. */
  Launch start(Object... arguments) {
    List<String> command = new ArrayList<>(List.of(distribution.resolve("efferent").toString()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    if (!command.contains("demo") || command.containsAll(QUICK)) {
      // Test files are small, so optimising would cost more than it saves.
      builder.environment().put("EFFERENT_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    }
    builder.environment().putAll(environment);
    launches.add(new Launch(builder, folder, home()));
    return launches.get(launches.size() - 1);
  }

  /** Starts {@code demo emg} on any free port, deciding with LDA. */
  Launch quickDemo(Object... options) {
    return start(
        Stream.of(List.of("demo", "emg", "--port=0"), QUICK, List.of(options))
            .flatMap(List::stream)
            .toArray());
  }

  /** Runs a command that must succeed, and returns its standard output. */
  String run(Object... arguments) {
    Launch launch = start(arguments);
    assertThat(launch.exitStatus()).as(launch::err).isZero();
    return launch.out();
  }

  /** Runs a command that must end with 2 and a one-line message, and returns that. */
  String refused(Object... arguments) {
    Launch launch = start(arguments);
    assertThat(launch.exitStatus()).as(launch::err).isEqualTo(2);
    assertThat(launch.out()).isEmpty();
    assertThat(launch.err()).contains("efferent: ").doesNotContain("Exception");
    String message = launch.err().substring(launch.err().indexOf("efferent: "));
    assertThat(message).hasLineCount(1);
    return message;
  }

  /** Ends whatever is still running. */
  @Override
  public void close() {
    launches.forEach(Launch::interrupt);
  }
}
