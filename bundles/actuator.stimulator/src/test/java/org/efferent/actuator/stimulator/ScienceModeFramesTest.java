package org.efferent.actuator.stimulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The frames were worked out from the maker's rules; the maker prints no whole frame. */
class ScienceModeFramesTest {
  @Test
  void writesTheWorkedExamples() {
    PulseTrain train =
        PulseTrain.of(
            new double[] {21.9, 0, 0, 0, 0, 0, 0, 0},
            new double[] {250.9, 0, 0, 0, 0, 0, 0, 0},
            40);
    assertThat(hex(0, 2, 0)).isEqualTo("F0 81 7F 81 56 00 02 00 0F");
    assertThat(hex(1, 4)).isEqualTo("F0 81 5C 81 57 01 04 0F");
    assertThat(hex(2, CommandExchange.INIT_LIST, train.list()))
        .isEqualTo("F0 81 4C 81 5C 02 1E 00 01 00 0D 00 30 00 0F");
    assertThat(hex(3, CommandExchange.UPDATE, train.update()))
        .isEqualTo("F0 81 B0 81 53 03 20 00 00 FA 14 0F");
    assertThat(hex(4, CommandExchange.UPDATE, 0, 0, 240, 15))
        .isEqualTo("F0 81 35 81 5D 04 20 00 00 81 A5 81 5A 0F");
    assertThat(hex(5, CommandExchange.STOP)).isEqualTo("F0 81 FA 81 57 05 22 0F");
  }

  @Test
  void passesOverDoubtfulPacketNumbers() {
    for (int number = 0; number < 256; number++) {
      assertThat(ScienceModeFrames.next(number))
          .isBetween(0, 255)
          .isNotIn(number, 0x0A, 0x0F, 0x55, 0x81, 0xF0);
    }
  }

  @Test
  void findsEveryWholeFrameWhateverCameBefore() {
    SplittableRandom random = new SplittableRandom(5);
    ScienceModeFrames frames = new ScienceModeFrames();
    for (int round = 0; round < 20_000; round++) {
      byte[] cut = ScienceModeFrames.frame(value(random), value(random), value(random));
      for (int i = 0, end = random.nextInt(cut.length); i < end; i++) {
        frames.accept(random.nextInt(4) == 0 ? (byte) value(random) : cut[i]);
      }
      int[] sent = {value(random), value(random), (byte) value(random)};
      assertThat(feed(frames, ScienceModeFrames.frame(sent[0], sent[1], sent[2]))).isTrue();
      assertThat(new int[] {frames.number(), frames.command(), frames.result()}).isEqualTo(sent);
    }
  }

  @Test
  void takesNoFrameWithAWrongByte() {
    byte[] frame = ScienceModeFrames.frame(7, 35, 0);
    for (int at = 0; at < frame.length; at++) {
      for (int flip = 1; flip < 256; flip++) {
        byte[] damaged = frame.clone();
        damaged[at] = (byte) (frame[at] ^ flip);
        assertThat(feed(new ScienceModeFrames(), damaged)).isFalse();
      }
    }
  }

  private static boolean feed(ScienceModeFrames frames, byte[] bytes) {
    boolean whole = false;
    for (byte next : bytes) {
      whole = frames.accept(next);
    }
    return whole;
  }

  private static int value(SplittableRandom random) {
    int[] awkward = {0xF0, 0x0F, 0x81, 0x55};
    return random.nextBoolean() ? awkward[random.nextInt(4)] : random.nextInt(256);
  }

  private static String hex(int number, int command, int... data) {
    return HexFormat.ofDelimiter(" ")
        .withUpperCase()
        .formatHex(ScienceModeFrames.frame(number, command, data));
  }
}
