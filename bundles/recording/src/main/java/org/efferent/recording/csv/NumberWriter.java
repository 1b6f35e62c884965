package org.efferent.recording.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** Buffers text and numbers on their way to a stream, without making an object for a number. */
final class NumberWriter {
  /** The powers of ten that a double holds exactly. */
  private static final double[] TENS =
      IntStream.rangeClosed(0, 22).mapToDouble(n -> Double.parseDouble("1e" + n)).toArray();

  private static final double LOG10_OF_2 = Math.log10(2);
  private static final int LONGEST_NUMBER = 48;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private final byte[] number = new byte[LONGEST_NUMBER];
  private int size;

  NumberWriter(OutputStream out) {
    this.out = out;
  }

  void add(char ascii) throws IOException {
    makeRoom(1);
    buffer[size++] = (byte) ascii;
  }

  void add(byte[] bytes) throws IOException {
    makeRoom(bytes.length);
    if (bytes.length > buffer.length) {
      out.write(bytes);
    } else {
      System.arraycopy(bytes, 0, buffer, size, bytes.length);
      size += bytes.length;
    }
  }

  /** Adds a finite value with the fewest digits that read back to it. */
  void add(float value) throws IOException {
    float magnitude = Math.abs(value);
    if (magnitude != 0 && (magnitude < 1e-12 || magnitude >= 1e15)) {
      add(Float.toString(value).getBytes(StandardCharsets.US_ASCII));
      return;
    }
    if (Float.floatToRawIntBits(value) < 0) {
      add('-');
    }
    // Start at five or six digits, too few for two such numbers to share a float.
    int decimals =
        magnitude == 0 ? 0 : 4 - (int) Math.floor(Math.getExponent(magnitude) * LOG10_OF_2);
    double digits = Math.rint(shifted(magnitude, decimals));
    while ((float) shifted(digits, -decimals) != magnitude) {
      digits = Math.rint(shifted(magnitude, ++decimals));
    }
    long whole = (long) (decimals < 0 ? shifted(digits, -decimals) : digits);
    for (; decimals > 0 && whole % 10 == 0; decimals--) {
      whole /= 10;
    }
    add(whole, Math.max(0, decimals));
  }

  /** Adds a whole number with a decimal point before its last few digits. */
  void add(long digits, int decimals) throws IOException {
    int at = number.length;
    long rest = Math.abs(digits);
    for (int place = 0; place <= decimals || rest > 0; place++) {
      if (place == decimals && place > 0) {
        number[--at] = '.';
      }
      number[--at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    if (digits < 0) {
      number[--at] = '-';
    }
    makeRoom(LONGEST_NUMBER);
    System.arraycopy(number, at, buffer, size, number.length - at);
    size += number.length - at;
  }

  void flush() throws IOException {
    out.write(buffer, 0, size);
    size = 0;
  }

  private void makeRoom(int bytes) throws IOException {
    if (size + bytes > buffer.length) {
      flush();
    }
  }

  private static double shifted(double value, int places) {
    return places < 0 ? value / TENS[-places] : value * TENS[places];
  }
}
