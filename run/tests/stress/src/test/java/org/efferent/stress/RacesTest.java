package org.efferent.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.openjdk.jcstress.infra.runners.TestList;

/** Runs every race: briefly, or with one of jcstress's presets given as {@code stress.mode}. */
class RacesTest {
  private static final String MODE = System.getProperty("stress.mode", "");

  /** One or two JVMs for each race, where a preset has one for each mix of compilers. */
  private static final String BRIEFLY =
      "-jvmArgs -XX:+UseSerialGC -sc false -af NONE -f 1 -fsm 1 -iters 1 -time 400 -pth false";

  @Test
  @Timeout(value = 1, unit = TimeUnit.DAYS)
  void noRaceHasAForbiddenOutcome() throws IOException, InterruptedException {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "a race needs two processors");
    Path folder = Files.createDirectories(Path.of("target", "jcstress"));
    Path log = folder.resolve("output.txt");
    Process jcstress =
        new ProcessBuilder(command())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(jcstress.waitFor(MODE.isEmpty() ? 5 : 1400, TimeUnit.MINUTES)).isTrue();
    } finally {
      jcstress.descendants().forEach(ProcessHandle::destroyForcibly);
      jcstress.destroyForcibly();
    }

    String output = Files.readString(log);
    String results = output.substring(Math.max(0, output.indexOf("RUN RESULTS")));
    assertThat(jcstress.exitValue()).as(results).isZero();
    // jcstress also exits with zero when it has run nothing.
    assertThat(TestList.tests())
        .isNotEmpty()
        .allSatisfy(race -> assertThat(results).contains("[OK] " + race));
  }

  private static List<String> command() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", classPath()));
    command.addAll(List.of("org.openjdk.jcstress.Main", "-v", "-c", "2"));
    command.addAll(MODE.isEmpty() ? List.of(BRIEFLY.split(" ")) : List.of("-m", MODE));
    return command;
  }

  /** jcstress cannot pad its results if the class path names a folder that is not there. */
  private static String classPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> Files.exists(Path.of(entry)))
        .collect(Collectors.joining(File.pathSeparator));
  }
}
