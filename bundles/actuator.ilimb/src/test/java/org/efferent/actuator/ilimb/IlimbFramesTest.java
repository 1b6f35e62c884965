package org.efferent.actuator.ilimb;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The CRCs here are from Python's {@code binascii.crc_hqx(frame, 0xFFFF)}. */
class IlimbFramesTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();
  private static final byte[] REPLY = HEX.parseHex("5A 02 02 FA 7D 00 00 7D 02 61 8D");

  private final IlimbFrames frames = new IlimbFrames();

  @Test
  void commandsAreTheDocumentedBytes() {
    assertThat(HEX.formatHex(frames.command(IlimbFrames.HOLD, 1, new float[5])))
        .isEqualTo("A5 01 01 00 00 00 00 00 02 A8");
    assertThat(HEX.formatHex(frames.command(IlimbFrames.MOVE, 258, new float[] {1, 1, 0, 0, 0.5f})))
        .isEqualTo("A5 02 02 FA FA 00 00 7D 35 EE");
  }

  @Test
  void aReplyIsFoundAfterAnyGarbageAndNeverWhenDamaged() {
    Random random = new Random(7);
    for (int trial = 0; trial < 2000; trial++) {
      byte[] garbage = new byte[random.nextInt(30)];
      random.nextBytes(garbage);
      byte[] damaged = REPLY.clone();
      damaged[random.nextInt(damaged.length)] ^= (byte) (1 + random.nextInt(255));

      assertThat(replies(garbage) + replies(damaged)).isZero();
      assertThat(replies(REPLY)).isOne();
      assertThat(frames.sequence()).isEqualTo(2);
      assertThat(frames.position(1)).isEqualTo(0.5f);
      assertThat(frames.stalled()).isEqualTo(0b10);
    }
  }

  private int replies(byte[] bytes) {
    int replies = 0;
    for (byte next : bytes) {
      replies += frames.accept(next) ? 1 : 0;
    }
    return replies;
  }
}
