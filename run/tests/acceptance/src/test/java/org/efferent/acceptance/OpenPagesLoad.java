package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.efferent.acceptance.fixtures.Launch;

/** What ten open pages ask of the console, and a frozen one that asks and never reads. */
final class OpenPagesLoad implements AutoCloseable {
  private static final int PAGES = 10;
  private static final long FRAME_MS = 66;
  private static final int ROUNDS = 5;
  private static final List<String> POLLED =
      List.of("/api/live", "/api/live/traces", "/api/compare");

  private final ScheduledExecutorService pages = Executors.newScheduledThreadPool(PAGES);
  private final AtomicIntegerArray answered = new AtomicIntegerArray(PAGES);
  private final Socket frozen = new Socket();
  private final List<Future<?>> polls;

  OpenPagesLoad(Launch launch) throws IOException {
    frozen.setReceiveBufferSize(1024);
    frozen.connect(new InetSocketAddress(launch.address().getHost(), launch.address().getPort()));
    // The answers come to several megabytes, which no socket buffers.
    frozen.getOutputStream().write(head(launch, "GET /api/types", 0).repeat(150).getBytes(UTF_8));
    polls =
        IntStream.range(0, PAGES)
            .<Future<?>>mapToObj(
                page ->
                    pages.scheduleWithFixedDelay(
                        () -> poll(launch, page), 0, FRAME_MS, TimeUnit.MILLISECONDS))
            .toList();
  }

  private void poll(Launch launch, int page) {
    POLLED.forEach(route -> assertThat(launch.send("GET", route, "").statusCode()).isEqualTo(200));
    answered.incrementAndGet(page);
  }

  /** Whether every page has been answered several times. It fails if one has been refused. */
  boolean wasAnswered() {
    assertThat(polls).as("the pages' polls").noneMatch(Future::isDone);
    return IntStream.range(0, PAGES).allMatch(page -> answered.get(page) >= ROUNDS);
  }

  /** The status line that answers a POST which announces a body of this length. */
  static String announce(Launch launch, String route, int length) throws IOException {
    try (Socket socket = new Socket(launch.address().getHost(), launch.address().getPort())) {
      socket.setSoTimeout((int) TimeUnit.MINUTES.toMillis(2));
      socket.getOutputStream().write(head(launch, "POST " + route, length).getBytes(UTF_8));
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    }
  }

  private static String head(Launch launch, String request, int length) {
    byte[] login = ("admin:" + launch.password()).getBytes(UTF_8);
    return "%s HTTP/1.1\r\nHost: %s\r\nAuthorization: Basic %s\r\nContent-Length: %d\r\n\r\n"
        .formatted(
            request,
            launch.address().getAuthority(),
            Base64.getEncoder().encodeToString(login),
            length);
  }

  @Override
  public void close() throws IOException {
    pages.shutdownNow();
    frozen.close();
  }
}
