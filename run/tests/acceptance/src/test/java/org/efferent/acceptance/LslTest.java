package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.efferent.acceptance.fixtures.User;
import org.efferent.acceptance.lsl.LslScenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lab Streaming Layer on the real liblsl, which would otherwise reach the whole network. */
class LslTest {
  private static final String MACHINE_ONLY =
      """
      [ports]
      IPv6 = disable
      [multicast]
      ResolveScope = machine
      ListenAddress = 127.0.0.1
      Interfaces = {127.0.0.1}
      [lab]
      KnownPeers = {127.0.0.1}
      """;
  private static final List<String> ISOLATED =
      List.of("unshare", "-rn", "sh", "-c", "ip link set lo up && exec \"$@\"", "sh");

  @TempDir Path folder;

  @Test
  void aStreamGivesTheDecisionsOfItsFileAndOutlivesItsSendersRestart() throws Exception {
    String checkout = System.getProperty("efferent.checkout");
    Path library = Path.of(checkout, "run/.build/.liblsl/lib/liblsl.so").toAbsolutePath();
    boolean possible = Files.exists(library) && isolated("true").start().waitFor() == 0;
    String needs = "it needs liblsl (run/tests/install-liblsl), ip, and the right to unshare";
    assertThat(possible || !"true".equals(System.getenv("CI"))).as(needs).isTrue();
    assumeTrue(possible, needs);

    Path output = folder.resolve("output.txt");
    ProcessBuilder scenario =
        isolated(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Defferent.checkout=" + checkout,
            "-Defferent.distribution=" + User.DISTRIBUTION,
            LslScenario.class.getName(),
            folder.toString());
    Map<String, String> environment = scenario.environment();
    environment.put("CLASSPATH", System.getProperty("java.class.path"));
    environment.put("EFFERENT_LIBLSL", library.toString());
    environment.put(
        "LSLAPICFG", Files.writeString(folder.resolve("lsl_api.cfg"), MACHINE_ONLY).toString());
    environment.put("LD_LIBRARY_PATH", library.getParent().toString());
    Process process = scenario.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      assertThat(process.waitFor(4, TimeUnit.MINUTES) && process.exitValue() == 0)
          .as(Files.readString(output))
          .isTrue();
      Files.readAllLines(output).stream()
          .filter(line -> line.startsWith("The "))
          .forEach(System.out::println);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private static ProcessBuilder isolated(String... command) {
    return new ProcessBuilder(Stream.concat(ISOLATED.stream(), Stream.of(command)).toList());
  }
}
