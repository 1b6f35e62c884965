package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Python decoder that is killed, hangs, throws and is edited, seen through the client. */
class PythonTest {
  private static final Path CHECKOUT = Path.of(System.getProperty("efferent.checkout"));
  private static final String DECODER =
      """
      import os, time

      class Decoder:
          def fit(self, x, y):
              pass

          def predict(self, x):
              if os.path.exists('hang'):
                  os.remove('hang')
                  time.sleep(600)
              if os.path.exists('throw'):
                  return 1 / 0
              return ['fist']
      """;

  @Test
  void everyFaultEndsSafeAndIsRecoveredFrom(@TempDir Path folder) throws Exception {
    TestPython.assumeItHas("numpy");
    Files.writeString(folder.resolve("my_decoder.py"), DECODER);
    try (User user = new User(folder).with("EFFERENT_JAVA_OPTS", "-XX:TieredStopAtLevel=1")) {
      Launch demo =
          user.start(
              "demo",
              CHECKOUT.resolve("docs/guides/examples/python.json"),
              "--port=0",
              "--set=pipeline.decoder=mine",
              "--set=pipeline.watchdog.ms=500",
              "--set=mine.timeout.ms=1500",
              "--set=source.sittings=1",
              "--set=source.repetitions=1");
      demo.awaitStatus("state", "armed");
      Path faults = CHECKOUT.resolve("run/tests/acceptance/src/test/resources/python_faults.py");
      ProcessBuilder python = new ProcessBuilder(TestPython.COMMAND, faults.toString());
      TestPython.putIn(python.environment());
      python.environment().put("EFFERENT_HOME", user.home().toString());
      Launch script = new Launch(python.directory(folder.toFile()), folder, user.home());
      assertThat(script.exitStatus()).as(script::err).isZero();
      assertThat(script.out()).contains("cleared on request: armed disarmed");

      long pid = Long.parseLong(script.out().lines().reduce("", (earlier, last) -> last));
      ProcessHandle worker = ProcessHandle.of(pid).orElseThrow();
      demo.kill();
      for (int tries = 0; runs(worker); tries++) {
        assertThat(tries).as("waits for the Python process to end").isLessThan(600);
        Thread.sleep(50);
      }
    }
  }

  /** One that has ended and not been reaped has no command. */
  private static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }
}
