package org.efferent.acquisition.scorpius;

import java.util.HexFormat;
import org.efferent.acquisition.scorpius.Scorpius.Checksum;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** The layout of a frame: sync bytes, a counter, a sample a channel, and a checksum. */
final class FrameLayout {
  private static final int BITS_ON_THE_WIRE = 10;
  private static final char[] CRC = crcTable();

  final int channels;
  final int length;

  /** The counter's number of values, which is 1 if there is none. */
  final long modulus;

  private final byte[] sync;
  private final int counterBytes;
  private final int sampleBytes;
  private final int checkBytes;
  private final boolean bigEndian;
  private final Checksum checksum;
  private final long half;
  private final long signBit;
  private final double scale;

  FrameLayout(Scorpius.Config settings) {
    String digits = settings.sync().replaceAll("0[xX]|[\\s,]", "");
    if (!digits.matches("(\\p{XDigit}{2}){1,8}")) {
      throw new RefusedException(
          "sync must be 1 to 8 bytes in hexadecimal, not %s; write it like A55A",
          Messages.quote(settings.sync()));
    }
    sync = HexFormat.of().parseHex(digits);
    channels = settings.unit_channels();
    counterBytes = settings.counter_bytes();
    sampleBytes = settings.sample_bytes();
    bigEndian = settings.byte_order() == Scorpius.Order.big;
    checksum = settings.checksum();
    checkBytes =
        switch (checksum) {
          case none -> 0;
          case sum8, xor8 -> 1;
          case crc16 -> 2;
        };
    length = sync.length + counterBytes + channels * sampleBytes + checkBytes;
    modulus = 1L << (Byte.SIZE * counterBytes);
    half = 1L << (Byte.SIZE * sampleBytes - 1);
    signBit = settings.signed() ? half : 0;
    scale = settings.scale_uv();
    double needed = settings.rate_hz() * length * BITS_ON_THE_WIRE;
    if (needed > settings.baud()) {
      throw new RefusedException(
          "baud %d cannot carry %d-byte frames at %s Hz; raise it to %.0f or more, or lower rate.hz",
          settings.baud(), length, Messages.number(settings.rate_hz()), Math.ceil(needed));
    }
  }

  float lowRail() {
    return (float) (-half * scale);
  }

  float highRail() {
    return (float) ((half - 1) * scale);
  }

  boolean isChecked() {
    return checkBytes > 0;
  }

  int syncLength() {
    return sync.length;
  }

  boolean hasSync(byte[] bytes, int at) {
    for (int i = 0; i < sync.length; i++) {
      if (bytes[at + i] != sync[i]) {
        return false;
      }
    }
    return true;
  }

  /** Whether a frame starts here, as far as its own bytes can tell. */
  boolean isFrame(byte[] bytes, int at) {
    int end = at + length - checkBytes;
    return hasSync(bytes, at)
        && check(bytes, at + sync.length, end) == number(bytes, end, checkBytes);
  }

  long counter(byte[] bytes, int at) {
    return number(bytes, at + sync.length, counterBytes);
  }

  /** Writes a frame's samples, in microvolts. */
  void decode(byte[] bytes, int at, float[] into, int offset) {
    int first = at + sync.length + counterBytes;
    for (int c = 0; c < channels; c++) {
      long counts = (number(bytes, first + c * sampleBytes, sampleBytes) ^ signBit) - half;
      into[offset + c] = (float) (counts * scale);
    }
  }

  private long number(byte[] bytes, int at, int width) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value = (value << Byte.SIZE) | (bytes[bigEndian ? at + i : at + width - 1 - i] & 0xFF);
    }
    return value;
  }

  private int check(byte[] bytes, int from, int to) {
    if (checksum == Checksum.none) {
      return 0;
    }
    if (checksum == Checksum.crc16) {
      int crc = 0xFFFF;
      for (int i = from; i < to; i++) {
        crc = ((crc << 8) ^ CRC[((crc >> 8) ^ bytes[i]) & 0xFF]) & 0xFFFF;
      }
      return crc;
    }
    int check = 0;
    for (int i = from; i < to; i++) {
      check = checksum == Checksum.sum8 ? check + bytes[i] : check ^ bytes[i];
    }
    return check & 0xFF;
  }

  private static char[] crcTable() {
    char[] table = new char[256];
    for (int value = 0; value < table.length; value++) {
      int crc = value << 8;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = (crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ 0x1021;
      }
      table[value] = (char) crc;
    }
    return table;
  }
}
