package org.efferent.support.numpy;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Streams arrays into a {@code .npz} file. Begin an array, then put its values row by row. */
public final class NpzArchive {
  private static final int ALIGNMENT = 64;
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};

  private final ZipOutputStream zip;
  private final DataOutputStream values;
  private int letters;

  /** The stream stays the caller's to close. */
  public NpzArchive(OutputStream out) {
    zip = new ZipOutputStream(out);
    zip.setLevel(Deflater.BEST_SPEED);
    values = new DataOutputStream(new BufferedOutputStream(zip, 1 << 16));
  }

  /** Begins an array of float32. */
  public void beginFloats(String name, long... shape) throws IOException {
    begin(name, "<f4", shape);
  }

  /** Begins an array of float64. */
  public void beginDoubles(String name, long... shape) throws IOException {
    begin(name, "<f8", shape);
  }

  /** Begins a vector of texts, each of which is empty or one of {@code possible}. */
  public void beginTexts(String name, long count, Collection<String> possible) throws IOException {
    letters = possible.stream().mapToInt(t -> t.codePointCount(0, t.length())).reduce(1, Math::max);
    begin(name, "<U" + letters, count);
  }

  /** Writes a whole vector of texts. */
  public void texts(String name, List<String> texts) throws IOException {
    beginTexts(name, texts.size(), texts);
    for (String text : texts) {
      putText(text);
    }
  }

  /** Adds to an array of float32. */
  public void putFloats(float... row) throws IOException {
    for (float value : row) {
      values.writeInt(Integer.reverseBytes(Float.floatToIntBits(value)));
    }
  }

  /** Adds to an array of float64. */
  public void putDouble(double value) throws IOException {
    values.writeLong(Long.reverseBytes(Double.doubleToLongBits(value)));
  }

  /** Adds to a vector of texts. */
  public void putText(String text) throws IOException {
    for (int letter : Arrays.copyOf(text.codePoints().toArray(), letters)) {
      values.writeInt(Integer.reverseBytes(letter));
    }
  }

  /** Ends the file. */
  public void finish() throws IOException {
    values.flush();
    zip.finish();
  }

  private void begin(String name, String type, long... shape) throws IOException {
    values.flush();
    zip.putNextEntry(new ZipEntry(name + ".npy"));
    String sizes = Arrays.stream(shape).mapToObj(n -> n + ",").collect(Collectors.joining(" "));
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + sizes + ")}";
    int used = MAGIC.length + Short.BYTES + header.length() + 1;
    header += " ".repeat(Math.floorMod(-used, ALIGNMENT)) + "\n";
    values.write(MAGIC);
    values.writeShort(Short.reverseBytes((short) header.length()));
    values.write(header.getBytes(US_ASCII));
  }
}
