package org.efferent.acquisition.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.efferent.api.Block;
import org.efferent.api.Signal;
import org.efferent.testkit.Allocation;
import org.junit.jupiter.api.Test;

class SampleParserTest {
  private static final Signal SIGNAL = Signal.samples(1000, 2);
  private static final long MS = 1_000_000;

  private final ReceivedSamples receivedSamples = new ReceivedSamples(SIGNAL, 100);
  private final SampleParser plain = new TextSampleParser(2, false, receivedSamples);
  private final SampleParser counted = new TextSampleParser(2, true, receivedSamples);
  private final Block block = new Block(SIGNAL, 256);

  private static ByteBuffer text(String text) {
    return ByteBuffer.wrap(text.getBytes(UTF_8));
  }

  private List<Long> indexes() throws IOException {
    receivedSamples.admit();
    block.clear();
    receivedSamples.moveTo(block);
    return IntStream.range(0, block.size()).mapToObj(block::sample).toList();
  }

  @Test
  void readsNumbersAsProgramsWriteThem() throws IOException {
    plain.stream(text("\uFEFF1 -2\r\n\n  1.500000000000000000e+02,\t-.25E-1;\n+3.;4e0\n"));
    assertEquals(List.of(0L, 1L, 2L), indexes());
    assertArrayEquals(new float[] {1, -2}, block.frame(0));
    assertArrayEquals(new float[] {150, -0.025f}, block.frame(1));
    assertArrayEquals(new float[] {3, 4}, block.frame(2));
  }

  @Test
  void countsABadLineAsOneLostSample() throws IOException {
    List<String> bad =
        List.of(
            "1",
            "1 2 3",
            "1,5 2,5",
            "1-2",
            "1 2x",
            "nan 1",
            "1e99 1",
            "1e 1",
            ". 1",
            "1 2" + " ".repeat(9999));
    plain.stream(text("ch1 ch2\n0 0\n" + String.join("\n", bad) + "\n0 0\n"));
    assertEquals(List.of(0L, 11L), indexes());
    assertEquals(11L, receivedSamples.counts().get("damaged"));
  }

  @Test
  void readsFloatsAsPythonPacksThem() throws IOException {
    // struct.pack("<I2f", 7, 1.5, -2)
    byte[] sample = HexFormat.of().parseHex("070000000000c03f000000c0");
    SampleParser floats = new FloatSampleParser(2, true, receivedSamples);
    floats.datagram(ByteBuffer.wrap(sample, 0, 11));
    floats.datagram(ByteBuffer.wrap(sample));
    assertEquals(List.of(0L), indexes());
    assertArrayEquals(new float[] {1.5f, -2}, block.frame(0));
    assertEquals(1L, receivedSamples.counts().get("damaged"));
  }

  @Test
  void followsACounterThroughAWrapLossReorderingAndDamage() throws IOException {
    counted.datagram(text("4294967295 0 0\n0 0 0\n3 0 0\n2 0 0\n3 0 0\n90000 0 0\n4.5 0 0\n5 0 0"));
    assertEquals(List.of(0L, 1L, 4L, 6L), indexes());
    assertEquals(2L, receivedSamples.counts().get("reorderedSamples"));
    assertEquals(3L, receivedSamples.counts().get("lostSamples"));
    assertEquals(2L, receivedSamples.counts().get("damaged"));
  }

  @Test
  void takesUpACounterThatStartedAfresh() throws IOException {
    counted.stream(text("500 0 0\n0 0 0\n"));
    receivedSamples.advance(1200 * MS);
    counted.stream(text("1 0 0\n2 0 0\n"));
    assertEquals(List.of(0L, 1200L, 1201L), indexes());
  }

  @Test
  void keepsOnlyTheNewestOfABacklog() throws IOException {
    plain.datagram(text("0 0"));
    indexes();
    receivedSamples.advance(800 * MS);
    plain.datagram(text("0 0\n".repeat(800)));
    assertEquals(701, indexes().get(0));
    assertEquals(100, block.size());
    assertEquals(700L, receivedSamples.counts().get("cutSamples"));
  }

  private void send(int samplesIn50Ms, int fromMs, int toMs) throws IOException {
    for (int ms = fromMs; ms < toMs; ms += 50) {
      receivedSamples.advance(ms * MS);
      plain.datagram(text("0 0\n".repeat(samplesIn50Ms)));
      indexes();
    }
  }

  @Test
  void bearsWithAFastClockButRefusesAWrongRate() throws IOException {
    send(51, 0, 60_000);
    assertEquals(0L, receivedSamples.counts().get("cutSamples"));
    IOException refusal = assertThrows(IOException.class, () -> send(100, 60_000, 63_000));
    assertTrue(String.valueOf(refusal.getMessage()).contains("faster than 1000 Hz"));
  }

  @Test
  void saysWhenNothingFitsTheSettings() {
    plain.datagram(text("1 2 3\n".repeat(50)));
    IOException refusal = assertThrows(IOException.class, receivedSamples::admit);
    assertTrue(String.valueOf(refusal.getMessage()).contains("not samples of 2 channels"));
  }

  private static ByteBuffer encode(float[][] samples, boolean asText) {
    ByteBuffer bytes = ByteBuffer.allocate(64 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < samples.length; i++) {
      if (asText) {
        bytes.put(text(i + " " + samples[i][0] + "," + (double) samples[i][1] + "\n"));
      } else {
        bytes.putInt(i).putFloat(samples[i][0]).putFloat(samples[i][1]);
      }
    }
    return bytes.flip();
  }

  @Test
  void survivesAnyChunkingAndDamage() {
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      float[][] sent = new float[80][];
      for (int i = 0; i < sent.length; i++) {
        sent[i] =
            new float[] {random.nextFloat(), (float) Math.scalb(random.nextGaussian(), i - 40)};
      }
      boolean asText = seed % 2 == 0;
      ByteBuffer bytes = encode(sent, asText);
      int hits = seed % 3 == 0 ? 0 : random.nextInt(1 << random.nextInt(11));
      for (int i = 0; i < hits; i++) {
        bytes.put(random.nextInt(bytes.limit()), (byte) random.nextInt());
      }
      ReceivedSamples own = new ReceivedSamples(SIGNAL, 100);
      SampleParser parser =
          asText ? new TextSampleParser(2, true, own) : new FloatSampleParser(2, true, own);
      for (int end = bytes.limit(); bytes.position() < end; ) {
        parser.stream(bytes.limit(Math.min(end, bytes.position() + 1 + random.nextInt(50))));
      }
      block.clear();
      own.moveTo(block);
      for (int i = 1; i < block.size(); i++) {
        assertTrue(block.sample(i) > block.sample(i - 1), "seed " + seed);
      }
      if (hits == 0) {
        assertArrayEquals(sent, IntStream.range(0, block.size()).mapToObj(block::frame).toArray());
      }
    }
  }

  @Test
  void allocatesNothing() {
    ByteBuffer lines = text("1.25e-3 -7\n".repeat(50));
    Runnable round =
        () -> {
          plain.stream(lines.rewind());
          block.clear();
          receivedSamples.moveTo(block);
        };
    assertEquals(0, Allocation.inSteadyState(50, round));
    assertEquals(50, block.size());
  }
}
