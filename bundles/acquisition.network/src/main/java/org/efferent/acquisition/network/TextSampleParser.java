package org.efferent.acquisition.network;

import java.nio.ByteBuffer;

/** Samples as lines of decimal numbers between spaces, tabs, commas or semicolons. */
final class TextSampleParser implements SampleParser {
  private static final int BYTES_A_NUMBER = 64;
  private static final int MOST_EXPONENT = 999;

  private final boolean counted;
  private final ReceivedSamples receivedSamples;
  private final float[] values;
  private final byte[] line;
  private int size;
  private int at;
  private boolean tooLong;

  TextSampleParser(int channels, boolean counted, ReceivedSamples receivedSamples) {
    this.counted = counted;
    this.receivedSamples = receivedSamples;
    values = new float[channels];
    line = new byte[BYTES_A_NUMBER * (channels + 1)];
  }

  @Override
  public void stream(ByteBuffer bytes) {
    while (bytes.hasRemaining()) {
      byte next = bytes.get();
      if (next == '\n' || next == '\r') {
        endLine();
      } else if (size < line.length) {
        line[size++] = next;
      } else if (!tooLong) {
        tooLong = true;
        receivedSamples.damaged(counted);
      }
    }
  }

  @Override
  public void datagram(ByteBuffer bytes) {
    stream(bytes);
    endLine();
  }

  @Override
  public void restart() {
    size = 0;
    tooLong = false;
  }

  private void endLine() {
    at = 0;
    // .NET starts a stream of UTF-8 with a byte-order mark.
    if (size >= 3 && line[0] == (byte) 0xEF && line[1] == (byte) 0xBB && line[2] == (byte) 0xBF) {
      at = 3;
    }
    skipSeparators();
    if (!tooLong && at < size && !addSample()) {
      receivedSamples.damaged(counted);
    }
    restart();
  }

  private boolean addSample() {
    double counter = counted ? number() : receivedSamples.nextCounter();
    boolean whole = Double.isFinite(counter) && counter == Math.rint(counter);
    for (int c = 0; c < values.length; c++) {
      values[c] = (float) number();
      whole &= Float.isFinite(values[c]);
    }
    if (!whole || at < size) {
      return false;
    }
    receivedSamples.add((int) (long) counter, values);
    return true;
  }

  /** The next number, or NaN. {@code Double.parseDouble} would allocate for each. */
  private double number() {
    int sign = sign();
    int start = at;
    double digits = digits(0);
    int count = at - start;
    int decimals = 0;
    if (take('.')) {
      start = at;
      digits = digits(digits);
      decimals = at - start;
    }
    double exponent = take('e') || take('E') ? exponent() : 0;
    boolean ended = at == size || skipSeparators();
    if (!ended || count + decimals == 0) {
      return Double.NaN;
    }
    double shift = exponent - decimals;
    return sign * (shift < 0 ? digits / Math.pow(10, -shift) : digits * Math.pow(10, shift));
  }

  private double exponent() {
    int sign = sign();
    int start = at;
    double exponent = Math.min(MOST_EXPONENT, digits(0));
    return at == start ? Double.NaN : sign * exponent;
  }

  private int sign() {
    return !take('+') && take('-') ? -1 : 1;
  }

  private double digits(double before) {
    double value = before;
    while (at < size && line[at] >= '0' && line[at] <= '9') {
      value = 10 * value + (line[at++] - '0');
    }
    return value;
  }

  private boolean skipSeparators() {
    int start = at;
    while (at < size && " \t,;".indexOf(line[at]) >= 0) {
      at++;
    }
    return at > start;
  }

  private boolean take(char wanted) {
    boolean found = at < size && line[at] == wanted;
    at += found ? 1 : 0;
    return found;
  }
}
