package org.efferent.actuator.abilityhand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.efferent.testkit.SharedData;
import org.junit.jupiter.api.Test;

/** The reply here is from the tests of PSYONIC's ability-hand-api (MIT). */
class AbilityHandFramesTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();
  private static final byte[] REPLY =
      HEX.parseHex(
          "7E 12 E7 27 11 00 62 2F 2B 00 D5 32 26 00 A1 31 E1 FF 8C 2B AC FF B2 DC FB FF 65 0C EE"
              + " 08 A7 01 24 FA 10 F6 C6 03 00 4E 7E");

  private final ReplyParser replies = new ReplyParser();

  @Test
  void commandsAreTheProtocolsExamples() {
    assertThat(frame(HandCommandWriter.POSITION, new double[6]))
        .isEqualTo("7E 50 10 00 00 00 00 00 00 00 00 00 00 00 00 A0 7E");
    assertThat(frame(HandCommandWriter.POSITION, 30, 30, 30, 30, 30, -30))
        .isEqualTo("7E 50 10 99 19 99 19 99 19 99 19 99 19 67 E6 D9 7E");
    assertThat(frame(HandCommandWriter.POSITION, 55.658, 0, 0, 0, 0, 0))
        .isEqualTo("7E 50 10 7D 5E 2F 00 00 00 00 00 00 00 00 00 00 F3 7E");
    assertThat(frame(HandCommandWriter.READ)).isEqualTo("7E 50 A0 10 7E");
    assertThat(frame(0x7C)).isEqualTo("7E 50 7C 34 7E");
  }

  @Test
  void theMakersReplyDecodes() {
    assertThat(firstAngles(REPLY)).hasSize(1);
    assertThat(IntStream.range(0, 6).mapToDouble(replies.latest::degrees).toArray())
        .containsExactly(new double[] {46.76, 55.53, 59.57, 58.16, 51.03, -41.37}, within(0.005));
    assertThat(replies.latest.amperes(4)).isCloseTo(-84 / 620.606, within(1e-9));
    // 0C65 is 793.25 rad/s at the rotor, geared down by 649.
    assertThat(replies.latest.degreesASecond(0)).isCloseTo(70.03, within(0.01));
  }

  @Test
  void theMakersCapturesDecode() throws IOException {
    Optional<Path> folder = SharedData.find("formats/ability-hand");
    assumeTrue(folder.isPresent());
    List<Double> uart = firstAngles(Files.readAllBytes(folder.get().resolve("uart.bin")));
    assertThat(uart).hasSize(4);
    assertThat(uart.get(0)).isCloseTo(46.76, within(0.005));

    List<Double> rs485 = firstAngles(Files.readAllBytes(folder.get().resolve("rs485.bin")));
    assertThat(rs485).hasSize(3);
    assertThat(rs485.get(0)).isCloseTo(40.07, within(0.005));
    // The last reply's touch bytes begin 8B 30 09 and end 71 16.
    assertThat(IntStream.of(0, 1, 29).map(replies.latest::touch))
        .containsExactly(0x08B, 0x093, 0x167);
  }

  @Test
  void aReplyIsFoundAfterAnyGarbageAndDamageIsNeverMisread() {
    Random random = new Random(5);
    for (int trial = 0; trial < 5000; trial++) {
      byte[] garbage = new byte[random.nextInt(200)];
      for (int i = 0; i < garbage.length; i++) {
        garbage[i] = (byte) (random.nextInt(30) == 0 ? 0x7D + random.nextInt(2) : random.nextInt());
      }
      byte[] damaged = REPLY.clone();
      damaged[1 + random.nextInt(damaged.length - 2)] ^= (byte) (1 + random.nextInt(255));

      firstAngles(garbage);
      replies.accept(HandCommandWriter.FLAG);
      assertThat(firstAngles(damaged)).isEmpty();
      firstAngles(garbage);
      assertThat(firstAngles(REPLY)).endsWith(0x27E7 / (32_767 / 150.0));
    }
  }

  private static String frame(int header, double... degrees) {
    ByteBuffer frame = new HandCommandWriter(0x50).frame(header, degrees);
    return HEX.formatHex(frame.array(), frame.arrayOffset(), frame.limit());
  }

  private List<Double> firstAngles(byte[] bytes) {
    List<Double> angles = new ArrayList<>();
    for (byte next : bytes) {
      if (replies.accept(next)) {
        angles.add(replies.latest.degrees(0));
      }
    }
    return angles;
  }
}
