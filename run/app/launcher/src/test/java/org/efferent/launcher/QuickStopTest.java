package org.efferent.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuickStopTest {
  private static final String STOPPED = "HTTP/1.1 200 OK\r\n\r\n{\"state\":\"stopped\"}";

  @TempDir Path home;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private ServerSocket pipeline;

  @BeforeEach
  void listen() throws IOException {
    Files.writeString(home.resolve("password"), "\uFEFFopen sesame\r\n");
    pipeline = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  }

  @AfterEach
  void close() throws IOException {
    pipeline.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"stop --port PORT", "stop --port=PORT"})
  void itLogsInAndStopsThePortThatIsNamed(String line) {
    CompletableFuture<List<String>> request = answer(STOPPED);
    assertThat(succeeds(line)).isTrue();
    assertThat(request.join())
        .startsWith("POST /api/stop HTTP/1.0")
        .contains("Authorization: Basic YWRtaW46b3BlbiBzZXNhbWU=");
    assertThat(out.toString(UTF_8).strip())
        .isEqualTo("stopped (port " + pipeline.getLocalPort() + ")");
  }

  @ParameterizedTest
  @ValueSource(strings = {"HTTP/1.1 401 Unauthorized\r\n\r\n", "HTTP/1.1 200 OK\r\n\r\nHello", ""})
  void onlyAConfirmedStopCounts(String answer) {
    answer(answer);
    assertThat(succeeds("stop --port PORT")).isFalse();
    assertThat(out.size()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arm --port PORT",
        "stop --help",
        "stop --port",
        "stop --port 70000",
        "stop --port PORT --help"
      })
  void otherArgumentsAreLeftToTheCommandLine(String line) {
    CompletableFuture<List<String>> request = answer(STOPPED);
    assertThat(succeeds(line)).isFalse();
    assertThat(request).isNotDone();
  }

  @Test
  void thePasswordIsNotSentToThePortOfARunThatHasDied() throws IOException {
    Path running = Files.createDirectory(home.resolve("running"));
    Files.createFile(running.resolve(pipeline.getLocalPort() + "-1"));
    CompletableFuture<List<String>> request = answer(STOPPED);
    assertThat(succeeds("stop")).isFalse();
    assertThat(request).isNotDone();
  }

  private boolean succeeds(String line) {
    String[] arguments = line.replace("PORT", "" + pipeline.getLocalPort()).split(" ");
    return QuickStop.succeeds(arguments, home, new PrintStream(out, true, UTF_8));
  }

  private CompletableFuture<List<String>> answer(String answer) {
    return CompletableFuture.supplyAsync(
        () -> {
          try (Socket socket = pipeline.accept()) {
            List<String> head =
                new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
                    .lines()
                    .takeWhile(line -> !line.isEmpty())
                    .toList();
            socket.getOutputStream().write(answer.getBytes(UTF_8));
            return head;
          } catch (IOException closed) {
            throw new UncheckedIOException(closed);
          }
        },
        work -> new Thread(work).start());
  }
}
