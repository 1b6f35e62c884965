package org.efferent.acquisition.scorpius;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.efferent.api.Settings;
import org.efferent.serial.Line;
import org.efferent.serial.Link;
import org.efferent.simulation.devices.scorpius.ScorpiusUnit;
import org.efferent.testkit.FakeClock;
import org.efferent.testkit.serial.Cable;
import org.efferent.testkit.serial.FakePorts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScorpiusFramesTest {
  private static final int FRAMES = 400;

  /**
   * The samples are 1 and -2 counts. The CRC is Python's {@code binascii.crc_hqx(body, 0xFFFF)}.
   */
  @ParameterizedTest
  @CsvSource({
    "A55A,      2, 2, little, true,  crc16, a55a 0000 0100 feff 9a56",
    "0xA0,      1, 3, big,    true,  sum8,  a0 00 000001 fffffe fd",
    "C0 FF EE,  0, 2, big,    false, xor8,  c0ffee 8001 7ffe 00",
    "7e,        4, 1, little, false, none,  7e 00000000 81 7e",
    "7e,        0, 4, little, true,  xor8,  7e 01000000 feffffff 00"
  })
  void driverAndEmulatorAgreeWithWorkedBytes(
      String sync,
      int counter,
      int sample,
      String order,
      boolean signed,
      String checksum,
      String hex) {
    Map<String, Object> values =
        new HashMap<>(Map.of("unit.channels", 2, "sync", sync, "counter.bytes", counter));
    values.putAll(
        Map.of(
            "sample.bytes", sample, "byte.order", order, "signed", signed, "checksum", checksum));
    byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
    FrameLayout framing = new FrameLayout(Settings.bind(Scorpius.Config.class, values));
    float[] decoded = new float[2];
    framing.decode(bytes, 0, decoded, 0);
    assertThat(framing.length).isEqualTo(bytes.length);
    assertThat(framing.isFrame(bytes, 0)).isTrue();
    assertThat(decoded).containsExactly(0.5f, -1);
    assertThat(emulate(values, new float[][] {{0.5f, -1}})).isEqualTo(bytes);
  }

  @Test
  void aClippedSampleIsExactlyOnItsRail() {
    Map<String, Object> values = Map.of("unit.channels", 2, "scale.uv", 0.195);
    FrameLayout framing = new FrameLayout(Settings.bind(Scorpius.Config.class, values));
    float[] decoded = new float[2];
    framing.decode(emulate(values, new float[][] {{-1e9f, 1e9f}}), 0, decoded, 0);
    assertThat(decoded)
        .containsExactly(-6389.76f, 6389.565f)
        .containsExactly(framing.lowRail(), framing.highRail());
  }

  @Test
  void damageCostsOnlyTheFramesThatItHitsHoweverBytesAreCut() throws IOException {
    FrameLayout framing = new FrameLayout(Settings.bind(Scorpius.Config.class, Map.of()));
    int wrong = 0;
    int lost = 0;
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      float[][] sent = noise(random, 8);
      List<Integer> spared = new ArrayList<>();
      byte[] bytes = damage(emulate(Map.of(), sent), framing.length, random, spared);
      for (ParsedFrame found : parse(framing, bytes, seed)) {
        int index = (int) found.counter();
        if (index < FRAMES && Arrays.equals(found.samples().array(), sent[index])) {
          spared.remove(Integer.valueOf(index));
        } else {
          wrong++;
        }
      }
      lost += spared.size();
    }
    // Some 8,000 frames are hit and 4,000 false syncs tried, each passing one time in 65,536.
    assertThat(wrong).isLessThanOrEqualTo(2);
    assertThat(lost).isLessThanOrEqualTo(2 * wrong);
  }

  @Test
  void anyFramingParsesTheSameHoweverBytesAreCut() throws IOException {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      int channels = random.nextInt(1, 5);
      Map<String, Object> values =
          Map.of(
              "unit.channels", channels,
              "sync", "A55A01".substring(0, 2 * random.nextInt(1, 4)),
              "counter.bytes", random.nextInt(5),
              "sample.bytes", random.nextInt(1, 5),
              "checksum", Scorpius.Checksum.values()[random.nextInt(4)]);
      FrameLayout framing = new FrameLayout(Settings.bind(Scorpius.Config.class, values));
      byte[] whole = emulate(values, noise(random, channels));
      byte[] bytes = damage(whole, framing.length, random, new ArrayList<>());
      assertThat(parse(framing, whole, seed)).hasSize(FRAMES);
      assertThat(parse(framing, bytes, seed))
          .hasSizeGreaterThan(FRAMES / 3)
          .isEqualTo(parse(framing, bytes, seed + 1));
    }
  }

  /** One sample in ten looks like the default sync bytes. */
  private static float[][] noise(Random random, int channels) {
    float[][] frames = new float[FRAMES][channels];
    for (float[] frame : frames) {
      for (int c = 0; c < channels; c++) {
        frame[c] = (random.nextInt(10) == 0 ? 0x5AA5 : (short) random.nextInt()) / 2f;
      }
    }
    return frames;
  }

  private static byte[] damage(byte[] whole, int length, Random random, List<Integer> spared) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int frame = 0; frame < FRAMES; frame++) {
      int start = frame * length;
      int kept = random.nextInt(5) == 0 ? random.nextInt(length) : length;
      out.write(whole, start, kept);
      if (kept == length) {
        spared.add(frame);
      } else {
        byte[] garbage = new byte[random.nextInt(3)];
        random.nextBytes(garbage);
        out.writeBytes(garbage);
        int resumed = random.nextInt(kept + 1, length + 1);
        out.write(whole, start + resumed, length - resumed);
      }
    }
    return out.toByteArray();
  }

  private static byte[] emulate(Map<String, Object> values, float[][] frames) {
    int[] next = {0};
    ScorpiusUnit unit =
        new ScorpiusUnit(
            Settings.complete(Scorpius.Config.class, values),
            0,
            (nanos, into) -> {
              System.arraycopy(frames[next[0]++], 0, into, 0, into.length);
              return true;
            });
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    unit.advance(0, out::write);
    unit.advance(frames.length * 100_000L, out::write);
    return out.toByteArray();
  }

  private static List<ParsedFrame> parse(FrameLayout framing, byte[] bytes, int seed)
      throws IOException {
    FakePorts ports = new FakePorts(new FakeClock(), seed);
    Cable cable =
        ports.plugIn(
            new ScorpiusUnit(
                Settings.complete(Scorpius.Config.class, Map.of()), 0, (n, s) -> false));
    Link link = ports.open(cable.port(), new Line(9600));
    FrameParser parser = new FrameParser(framing, 4);
    Random random = new Random(seed);
    List<ParsedFrame> found = new ArrayList<>();
    for (int at = 0; at < bytes.length; ) {
      int end = Math.min(bytes.length, at + random.nextInt(1, 100));
      cable.inject(Arrays.copyOfRange(bytes, at, end));
      at = end;
      while (parser.fill(link, 0)) {
        parser.parse(
            (buffer, start, skipped, following) -> {
              float[] samples = new float[framing.channels];
              framing.decode(buffer, start, samples, 0);
              found.add(new ParsedFrame(framing.counter(buffer, start), FloatBuffer.wrap(samples)));
            });
      }
    }
    return found;
  }

  private record ParsedFrame(long counter, FloatBuffer samples) {}
}
