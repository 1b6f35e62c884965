package org.efferent.acquisition.cyton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.efferent.serial.Line;
import org.efferent.serial.Link;
import org.efferent.testkit.SharedData;
import org.junit.jupiter.api.Test;

class PacketParserTest {
  private static final String REAL =
      "A000137029FA7D009793EC9C154D12D4652C4F66B5F777043F34FFD000B00FF0C0";

  private static String packets(int from, int to) {
    return String.join(
        "",
        IntStream.range(from, to)
            .mapToObj(n -> "A0%02X".formatted(n) + REAL.substring(4))
            .toList());
  }

  private static List<Integer> counters(String hex) throws IOException {
    return counters(HexFormat.of().parseHex(hex), 4096);
  }

  private static List<Integer> counters(byte[] bytes, int piece) throws IOException {
    CytonFixture fixture = new CytonFixture(1);
    PacketParser parser = new PacketParser(false);
    List<Integer> counters = new ArrayList<>();
    try (Link link = fixture.ports.open("dongle", new Line(115_200))) {
      for (int at = 0; at < bytes.length; at += piece) {
        fixture.cable.inject(Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + piece)));
        parser.fill(link, 0);
        while (parser.next()) {
          counters.add(parser.packet.counter());
        }
      }
    }
    return counters;
  }

  private static byte[] capture(String name) throws IOException {
    Optional<Path> file = SharedData.find("formats/cyton-bytes/" + name);
    assumeTrue(file.isPresent());
    return Files.readAllBytes(file.orElseThrow());
  }

  @Test
  void decodesARealPacket() {
    CytonPacket packet = new CytonPacket();
    packet.load(HexFormat.of().parseHex(REAL), 0);
    assertEquals(1_273_897, packet.counts(0));
    assertEquals(-361_216, packet.counts(1));
    assertEquals(
        1_273_897 * 0.02235174,
        new CytonChannels(new CytonFixture(1).config()).microvolts(1_273_897),
        0.01);
    Accelerometer accelerometer = new Accelerometer();
    accelerometer.update(packet);
    float[] axes = new float[3];
    accelerometer.copy(axes, 0);
    assertArrayEquals(new float[] {-0.006f, 0.022f, 0.51f}, axes, 1e-6f);
  }

  @Test
  void readsRealCapturesInAnyPieces() throws IOException {
    byte[] clean = capture("stream_16samples.raw");
    byte[] damaged = capture("stream_with_bad_end.raw");
    assertArrayEquals(HexFormat.of().parseHex(REAL), Arrays.copyOf(clean, 33));
    for (int piece : new int[] {1, 7, 33, 62, 4096}) {
      assertEquals(IntStream.range(0, 16).boxed().toList(), counters(clean, piece));
      assertEquals(IntStream.range(0, 73).boxed().toList(), counters(damaged, piece));
    }
  }

  @Test
  void isNotFooledByAStartAndAStopInsidePayloads() throws IOException {
    // Channel 1 ends in C0 and channel 2 starts with A0, so each packet holds a false frame.
    String stream = packets(0, 6).replace("29FA", "C0A0");
    assertEquals(List.of(1, 2, 3, 4, 5), counters(stream.substring(2)));
  }

  @Test
  void dropsAPacketThatLostOrGainedAByte() throws IOException {
    String cut = packets(3, 4).replace("9C15", "9C");
    String padded = packets(3, 4).replace("0FF0C0", "000FC0C0");
    for (String bad : List.of(cut, padded)) {
      assertEquals(List.of(0, 1, 2, 4, 5), counters(packets(0, 3) + bad + packets(4, 6)));
    }
  }

  @Test
  void dropsALoneLeapButKeepsAStepToTheRail() throws IOException {
    String spike = packets(3, 4).replace("137029", "537029");
    assertEquals(List.of(0, 1, 2, 4, 5), counters(packets(0, 3) + spike + packets(4, 6)));
    String railed = packets(3, 6).replace("137029", "7FFFFF");
    assertEquals(List.of(0, 1, 2, 3, 4, 5), counters(packets(0, 3) + railed));
  }

  @Test
  void dropsADamagedCounter() throws IOException {
    assertEquals(List.of(0, 1, 2, 4, 5), counters(packets(0, 3) + packets(9, 10) + packets(4, 6)));
  }
}
