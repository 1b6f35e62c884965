package org.efferent.acquisition.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.efferent.api.Block;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class NetworkSourceTest {
  private static final List<String> PROTOCOLS = List.of("udp", "tcp");

  private final FakeClock clock = new FakeClock();
  private final Block block = new Block(Signal.samples(1000, 2));

  private Acquisition open(String protocol, int port) throws IOException {
    Map<String, Object> values = Map.of("protocol", protocol, "port", port, "channels", 2);
    return new NetworkSource().open(Settings.bind(NetworkSource.Config.class, values), clock);
  }

  private static int port(Acquisition source) {
    return (Integer) Objects.requireNonNull(source.details().get("port"));
  }

  private static ByteChannel send(String protocol, Acquisition to, String text) throws IOException {
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port(to));
    ByteChannel sender =
        protocol.equals("tcp")
            ? SocketChannel.open(address)
            : DatagramChannel.open()
                .bind(new InetSocketAddress(address.getAddress(), 0))
                .connect(address);
    sender.write(ByteBuffer.wrap(text.getBytes(UTF_8)));
    return sender;
  }

  private float[] nextSample(Acquisition source) throws IOException {
    block.clear();
    while (block.size() == 0) {
      assertFalse(Thread.currentThread().isInterrupted());
      source.read(block);
    }
    return block.frame(0);
  }

  private void expectTurnedAway(Acquisition source) throws IOException {
    block.clear();
    while (Objects.equals(source.details().get("turnedAway"), 0L)) {
      assertFalse(Thread.currentThread().isInterrupted());
      source.read(block);
      assertEquals(0, block.size());
    }
  }

  @Test
  void hearsOneSenderUntilItFallsSilent() throws IOException {
    for (String protocol : PROTOCOLS) {
      try (Acquisition source = open(protocol, 0);
          ByteChannel first = send(protocol, source, "1 2\n")) {
        assertEquals("waiting for a sender on port " + port(source), source.details().get("note"));
        assertFalse(source.details().containsKey("warning"));
        assertArrayEquals(new float[] {1, 2}, nextSample(source));
        send(protocol, source, "9 9\n").close();
        expectTurnedAway(source);
        first.write(ByteBuffer.wrap("3 4\n5".getBytes(UTF_8)));
        assertArrayEquals(new float[] {3, 4}, nextSample(source));
        assertEquals(1, source.streams());
        clock.advanceMs(1500);
        send(protocol, source, "6 7\n").close();
        assertArrayEquals(new float[] {6, 7}, nextSample(source));
        assertEquals(1501, (double) block.sample(0), 1);
        assertEquals(2, source.streams());
      }
    }
  }

  @Test
  void takesNoSamplesFromAWebPage() throws IOException {
    try (Acquisition source = open("tcp", 0)) {
      send("tcp", source, "POST / HTTP/1.1\r\nContent-Length: 4\r\n\r\n1 2\n").close();
      expectTurnedAway(source);
    }
  }

  @Test
  void refusesAFileSentAllAtOnce() throws IOException {
    try (Acquisition source = open("udp", 0)) {
      send("udp", source, "1 2\n".repeat(2000)).close();
      IOException refusal = assertThrows(IOException.class, () -> nextSample(source));
      assertTrue(String.valueOf(refusal.getMessage()).contains("pace it"));
    }
  }

  @Test
  void explainsABusyPortAndFreesItOnClose() throws IOException {
    for (String protocol : PROTOCOLS) {
      int port;
      try (Acquisition source = open(protocol, 0)) {
        port = port(source);
        IOException busy = assertThrows(IOException.class, () -> open(protocol, port));
        assertTrue(String.valueOf(busy.getMessage()).contains("close the program that has it"));
      }
      open(protocol, port).close();
    }
  }

  @Test
  void refusesABlankAddressAndTooManyValues() {
    for (Map<String, ?> values :
        List.of(Map.of("address", " "), Map.of("rate.hz", 100_000, "channels", 64))) {
      NetworkSource.Config settings = Settings.bind(NetworkSource.Config.class, values);
      assertThrows(RefusedException.class, () -> new NetworkSource().describe(settings));
    }
  }
}
