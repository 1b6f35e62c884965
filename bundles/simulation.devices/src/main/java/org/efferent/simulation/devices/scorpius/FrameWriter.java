package org.efferent.simulation.devices.scorpius;

import java.util.HexFormat;
import java.util.Map;

/** Writes frames: sync bytes, a counter, a sample a channel, and a checksum of the last two. */
final class FrameWriter {
  final int channels;
  final int length;

  private final byte[] sync;
  private final int counterBytes;
  private final int sampleBytes;
  private final int checkBytes;
  private final boolean bigEndian;
  private final boolean signed;
  private final boolean exclusiveOr;
  private final double countsPerUv;

  FrameWriter(Map<String, Object> settings) {
    String checksum = String.valueOf(settings.get("checksum"));
    sync =
        HexFormat.of()
            .parseHex(String.valueOf(settings.get("sync")).replaceAll("0[xX]|[\\s,]", ""));
    channels = (int) number(settings, "unit.channels");
    counterBytes = (int) number(settings, "counter.bytes");
    sampleBytes = (int) number(settings, "sample.bytes");
    checkBytes = checksum.equals("none") ? 0 : checksum.equals("crc16") ? 2 : 1;
    exclusiveOr = checksum.equals("xor8");
    bigEndian = "big".equals(settings.get("byte.order"));
    signed = Boolean.parseBoolean(String.valueOf(settings.get("signed")));
    countsPerUv = 1 / number(settings, "scale.uv");
    length = sync.length + counterBytes + channels * sampleBytes + checkBytes;
  }

  static double number(Map<String, Object> settings, String key) {
    return Double.parseDouble(String.valueOf(settings.get(key)));
  }

  /** Writes a frame, clipping its samples at the rails. */
  void write(long counter, float[] microvolts, byte[] into, int start) {
    for (int i = 0; i < sync.length; i++) {
      into[start + i] = sync[i];
    }
    int body = start + sync.length;
    int at = put(counter, counterBytes, into, body);
    long half = 1L << (8 * sampleBytes - 1);
    for (int c = 0; c < channels; c++) {
      long counts = Math.max(-half, Math.min(half - 1, Math.round(microvolts[c] * countsPerUv)));
      at = put(signed ? counts : counts + half, sampleBytes, into, at);
    }
    if (checkBytes > 0) {
      put(checkBytes == 2 ? crc(into, body, at) : fold(into, body, at), checkBytes, into, at);
    }
  }

  private int put(long value, int width, byte[] into, int at) {
    for (int i = 0; i < width; i++) {
      into[at + i] = (byte) (value >> (8 * (bigEndian ? width - 1 - i : i)));
    }
    return at + width;
  }

  private int fold(byte[] bytes, int from, int to) {
    int folded = 0;
    for (int i = from; i < to; i++) {
      folded = exclusiveOr ? folded ^ bytes[i] : folded + bytes[i];
    }
    return folded;
  }

  /** The polynomial x^16 + x^12 + x^5 + 1, a byte at a time. */
  private static int crc(byte[] bytes, int from, int to) {
    int crc = 0xFFFF;
    for (int i = from; i < to; i++) {
      int top = ((crc >> 8) ^ bytes[i]) & 0xFF;
      top ^= top >> 4;
      crc = ((crc << 8) ^ (top << 12) ^ (top << 5) ^ top) & 0xFFFF;
    }
    return crc;
  }
}
