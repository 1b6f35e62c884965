package org.efferent.recording.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.Messages;
import org.efferent.support.recording.NumberType;

/**
 * The header of a NumPy file, whose claims fit the file's size.
 *
 * @param fortran whether the first axis varies fastest, and not the last
 * @param start the byte at which the numbers begin
 * @param end the byte at which they end
 */
record NpyHeader(ValueCoding coding, boolean fortran, List<Long> shape, long start, long end) {
  static final String MAGIC = "\u0093NUMPY";

  private static final int MAX_BYTES = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("([<>|=]?)([biuf])([1248])");
  private static final Pattern SHAPE =
      Pattern.compile("\\d{1,18}L?(\\s*+,\\s*+\\d{1,18}L?){0,2}\\s*+,?\\s*+");

  static NpyHeader read(Path file) {
    String text;
    long start;
    try (SeekableInput bytes = new SeekableInput(file, ByteOrder.LITTLE_ENDIAN)) {
      if (!bytes.text(MAGIC.length(), ISO_8859_1).equals(MAGIC)) {
        throw new RefusedException("%s does not begin as a NumPy file does; check the file", file);
      }
      int version = bytes.next(Short.BYTES).getShort() & 0xff;
      if (version < 1 || version > 3) {
        throw new RefusedException(
            "%s is of NumPy's format %d, and Efferent reads 1 to 3; save it again", file, version);
      }
      NumberType length = version == 1 ? NumberType.UINT16 : NumberType.UINT32;
      long claimed = (long) length.read(bytes.next(length.bytes()));
      text =
          bytes.text(HeaderLimits.count(file, claimed, "bytes of header", MAX_BYTES), ISO_8859_1);
      start = bytes.position();
    }
    ValueCoding coding = coding(file, entry(file, text, "descr", "['\"\\[]([^'\"]*+)"));
    boolean fortran = entry(file, text, "fortran_order", "(True|False)").equals("True");
    List<Long> shape = shape(file, entry(file, text, "shape", "\\(\\s*+([^)]*+)\\)"));
    double end =
        (double) start
            + shape.stream()
                .mapToDouble(Long::doubleValue)
                .reduce(coding.type().bytes(), (a, b) -> a * b);
    long size = SeekableInput.size(file);
    if (end > (double) size) {
      throw new RefusedException(
          "%s claims an array of %s, more than its %d bytes hold; it is cut off, so copy it again",
          file, shape, size);
    }
    return new NpyHeader(coding, fortran, shape, start, (long) end);
  }

  /** How many numbers lie from one place on an axis to the next. */
  long step(int axis) {
    List<Long> faster = fortran ? shape.subList(0, axis) : shape.subList(axis + 1, shape.size());
    return faster.stream().reduce(1L, (a, b) -> a * b);
  }

  private static String entry(Path file, String text, String key, String value) {
    Matcher entry = Pattern.compile("['\"]" + key + "['\"]\\s*+:\\s*+" + value).matcher(text);
    if (!entry.find()) {
      throw new RefusedException("%s has no %s in its header; save it again", file, key);
    }
    return entry.group(1);
  }

  private static List<Long> shape(Path file, String text) {
    List<Long> shape =
        SHAPE.matcher(text).matches()
            ? Pattern.compile("\\D+").splitAsStream(text).map(Long::valueOf).toList()
            : List.of();
    if (shape.isEmpty() || shape.contains(0L)) {
      throw new RefusedException(
          "%s holds an array of shape %s; save one of samples by channels, or of takes of those",
          file, Messages.quote("(" + text + ")"));
    }
    return shape;
  }

  private static ValueCoding coding(Path file, String descr) {
    if (descr.contains("O")) {
      throw new RefusedException(
          "%s holds pickled objects, which could run code; save a plain array of numbers", file);
    }
    Matcher parts = TYPE.matcher(descr);
    Optional<NumberType> type = Optional.empty();
    if (parts.matches()) {
      String family = Map.of("i", "int", "f", "float").getOrDefault(parts.group(2), "uint");
      type = NumberType.named(family + Byte.SIZE * Integer.parseInt(parts.group(3)));
    }
    if (type.isEmpty()) {
      throw new RefusedException(
          "%s holds neither integers nor floats; save a plain array, as with astype('float32')",
          file);
    }
    return new ValueCoding(
        type.get(), descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, 0, 1);
  }
}
