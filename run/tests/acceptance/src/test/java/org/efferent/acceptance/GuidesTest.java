package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
 * {@code run/efferent} is the built distribution, the JVM does not optimise, and UDP ports are the
 * test's own.
 */
class GuidesTest {
  private static final Path CHECKOUT = Path.of(System.getProperty("efferent.checkout"));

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
  void endWhatRuns() {
    // Last first, so that a sender ends before its receiver.
    for (int i = running.size() - 1; i >= 0; i--) {
      running.get(i).interrupt();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsCommandsWork(String page) throws IOException {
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
      examples.forEach(this::run);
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
    Path home = folder.resolve("home");
    ProcessBuilder shell = new ProcessBuilder("bash", "-euo", "pipefail", "-c", script);
    shell.environment().put("EFFERENT_HOME", home.toString());
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    shell.environment().put("EFFERENT_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    shell.environment().put("PYTHONDONTWRITEBYTECODE", "1");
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
