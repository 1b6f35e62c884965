package org.efferent.recording.matlab.file;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/** Streams variables into a MAT-file of level 5. Begin a matrix, then put it column by column. */
public final class Version5Writer {
  /** The most values of four bytes that one variable may hold. */
  public static final long MAX_FLOATS = (Integer.MAX_VALUE - 256) / Float.BYTES;

  private static final int HEADER_TEXT = 116;
  private static final int INT8 = 1;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int SINGLE = 7;
  private static final int DOUBLE = 9;
  private static final int MATRIX = 14;
  private static final int UTF16 = 17;
  private static final int CELL_CLASS = 1;
  private static final int CHAR_CLASS = 4;
  private static final int DOUBLE_CLASS = 6;
  private static final int SINGLE_CLASS = 7;

  private final DataOutputStream out;
  private int owedPadding;

  private Version5Writer(OutputStream out) {
    this.out = new DataOutputStream(out);
  }

  /** Writes the file's header. The stream stays the caller's to close. */
  public static Version5Writer start(OutputStream out) throws IOException {
    Version5Writer file = new Version5Writer(new BufferedOutputStream(out, 1 << 16));
    String text = "MATLAB 5.0 MAT-file, written by Efferent";
    file.out.write((text + " ".repeat(HEADER_TEXT - text.length())).getBytes(US_ASCII));
    file.out.writeLong(0);
    file.out.write(new byte[] {0, 1, 'I', 'M'});
    return file;
  }

  /** Begins a matrix of singles. */
  public void beginFloats(String name, int rows, int columns) throws IOException {
    begin(name, SINGLE_CLASS, rows, columns, SINGLE, rows * columns * Float.BYTES);
  }

  /** Begins a matrix of doubles. */
  public void beginDoubles(String name, int rows, int columns) throws IOException {
    begin(name, DOUBLE_CLASS, rows, columns, DOUBLE, rows * columns * Double.BYTES);
  }

  /** Adds to a matrix of singles. */
  public void putFloat(float value) throws IOException {
    putInts(Float.floatToIntBits(value));
  }

  /** Adds to a matrix of doubles. */
  public void putDouble(double value) throws IOException {
    out.writeLong(Long.reverseBytes(Double.doubleToLongBits(value)));
  }

  /** Writes a whole cell array of texts. */
  public void texts(String name, List<String> texts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Version5Writer cells = new Version5Writer(bytes);
    for (String text : texts) {
      // SciPy and MATLAB count a character beyond 16 bits differently.
      String plain = text.replaceAll("[^\\x{0}-\\x{ffff}]", "?");
      int length = plain.length();
      cells.begin("", CHAR_CLASS, Math.min(1, length), length, UTF16, 2 * length);
      cells.out.write(plain.getBytes(UTF_16LE));
    }
    cells.finish();
    heading(name, CELL_CLASS, 1, texts.size(), bytes.size());
    bytes.writeTo(out);
  }

  /** Ends the file. */
  public void finish() throws IOException {
    pad();
    out.flush();
  }

  private void begin(String name, int arrayClass, int rows, int columns, int type, int bytes)
      throws IOException {
    heading(name, arrayClass, rows, columns, 8 + padded(bytes));
    putInts(type, bytes);
    owedPadding = padded(bytes) - bytes;
  }

  private void heading(String name, int arrayClass, int rows, int columns, int contentBytes)
      throws IOException {
    pad();
    int nameBytes = padded(name.length());
    putInts(MATRIX, 16 + 16 + 8 + nameBytes + contentBytes);
    putInts(UINT32, 8, arrayClass, 0);
    putInts(INT32, 8, rows, columns);
    putInts(INT8, name.length());
    out.write(Arrays.copyOf(name.getBytes(US_ASCII), nameBytes));
  }

  private void pad() throws IOException {
    out.write(new byte[owedPadding]);
    owedPadding = 0;
  }

  private void putInts(int... values) throws IOException {
    for (int value : values) {
      out.writeInt(Integer.reverseBytes(value));
    }
  }

  private static int padded(int bytes) {
    return (bytes + 7) & -8;
  }
}
