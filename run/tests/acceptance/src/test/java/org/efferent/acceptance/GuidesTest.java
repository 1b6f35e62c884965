package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the commands of the README and of every guide, as a reader types them. Three things differ:
 * {@code run/efferent} is the built distribution, the JVM neither optimises nor verifies, and UDP
 * ports are the test's own.
 */
class GuidesTest {
  private static final Path CHECKOUT = Path.of(System.getProperty("efferent.checkout"));
  private static final String QUICK_START =
      "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:+UnlockDiagnosticVMOptions"
          + " -XX:-BytecodeVerificationRemote";

  /** The pages share it, as they do for a reader, so the demo trains once. */
  @TempDir static Path home;

  /** What blocks have made, by their text. */
  private static final Map<String, Path> MADE = new HashMap<>();

  @TempDir static Path copies;
  @TempDir Path folder;
  private final List<Launch> running = new ArrayList<>();

  static List<String> pages() throws IOException {
    try (Stream<Path> files = Files.list(CHECKOUT.resolve("docs/guides"))) {
      Stream<String> guides =
          files.map(file -> "docs/guides/" + file.getFileName()).filter(n -> n.endsWith(".md"));
      return Stream.concat(Stream.of("README.md"), guides.sorted()).toList();
    }
  }

  @AfterEach
  void tidyUp() throws IOException {
    // Last first, so that a sender ends before its receiver.
    for (int i = running.size() - 1; i >= 0; i--) {
      running.get(i).interrupt();
    }
    // JUnit warns of links that lead out of its folder.
    Files.deleteIfExists(folder.resolve("docs"));
    Files.deleteIfExists(folder.resolve("run/efferent"));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsCommandsWork(String page) throws IOException {
    if (page.endsWith("python.md")) {
      TestPython.assumeItHas("sklearn");
    }
    Files.createSymbolicLink(folder.resolve("docs"), CHECKOUT.resolve("docs"));
    Path commands = Files.createDirectory(folder.resolve("run"));
    Files.createSymbolicLink(commands.resolve("efferent"), User.DISTRIBUTION.resolve("efferent"));
    try (DatagramSocket hand = loopbackSocket()) {
      String text =
          Files.readString(CHECKOUT.resolve(page))
              .replaceAll("\\b5710\\b", String.valueOf(freePort()))
              .replaceAll("\\b9750\\b", String.valueOf(hand.getLocalPort()));
      List<ShellExample> examples = ShellExample.in(text);
      assertThat(examples).as("commands to run").isNotEmpty();
      for (ShellExample example : examples) {
        Optional<String> output = example.comment("makes");
        if (output.isPresent()) {
          runOnce(example, output.get());
        } else {
          run(example);
        }
      }
    }
  }

  private void runOnce(ShellExample example, String output) throws IOException {
    Path earlier = MADE.get(example.script());
    if (earlier == null) {
      run(example);
      Path kept = Files.createTempDirectory(copies, "made").resolve("output");
      copy(folder.resolve(output), kept);
      MADE.put(example.script(), kept);
    } else {
      copy(earlier, folder.resolve(output));
    }
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
  }

  private void run(ShellExample example) {
    example.comment("after").ifPresent(this::awaitPrinted);
    Optional<String> ready = example.comment("keeps running");
    // With exec, the signal that ends it reaches the command and not a shell.
    Launch launch = start((ready.isPresent() ? "exec " : "") + example.script());
    if (ready.isPresent()) {
      running.add(launch);
      launch.await(ready.get(), () -> printed(launch).contains(ready.get()));
    } else {
      assertThat(launch.exitStatus()).as(() -> example.script() + printed(launch)).isZero();
    }
    example.comment("prints").ifPresent(text -> assertThat(printed(launch)).contains(text));
  }

  private void awaitPrinted(String text) {
    running.get(0).await(text, () -> running.stream().anyMatch(l -> printed(l).contains(text)));
  }

  private Launch start(String script) {
    ProcessBuilder shell = new ProcessBuilder("bash", "-euo", "pipefail", "-c", script);
    shell.environment().put("EFFERENT_HOME", home.toString());
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    shell.environment().put("EFFERENT_JAVA_OPTS", QUICK_START);
    TestPython.putIn(shell.environment());
    return new Launch(shell.directory(folder.toFile()), folder, home);
  }

  private static String printed(Launch launch) {
    return launch.out() + launch.err();
  }

  private static int freePort() throws IOException {
    try (DatagramSocket socket = loopbackSocket()) {
      return socket.getLocalPort();
    }
  }

  private static DatagramSocket loopbackSocket() throws IOException {
    return new DatagramSocket(0, InetAddress.getByName("127.0.0.1"));
  }
}
