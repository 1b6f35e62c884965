package org.efferent.recording.matlab.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.RefusedException;

/**
 * A file's numeric arrays and texts, with structs and cells flattened into paths such as {@code
 * trials(2).emg} and {@code names{3}}. Whatever a file claims is counted here against the limits.
 */
public final class MatVariables {
  static final int MAX_AXES = 32;
  static final int MAX_TEXT_BYTES = 1 << 16;
  private static final int MAX_ENTRIES = 200_000;
  private static final int MAX_DEPTH = 32;
  private static final long MAX_VALUES = 1L << 32;
  private static final long MAX_CHARACTERS = 16L << 20;
  private static final long FREE_BYTES = 256L << 20;
  private static final int MAX_EXPANSION = 100;

  private final MatFile file;
  private final Map<String, MatArray> matrices = new LinkedHashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private long entries;
  private long characters;
  private long unpackedBytes;

  MatVariables(MatFile file) {
    this.file = file;
  }

  /** Where they lie. */
  public Path path() {
    return file.path();
  }

  /** Every numeric array that is not empty, in the file's order. */
  public Collection<MatArray> matrices() {
    return matrices.values();
  }

  /** The numeric array with the first of these names that the file has. */
  public Optional<MatArray> matrix(String... names) {
    return Arrays.stream(names).filter(matrices::containsKey).findFirst().map(matrices::get);
  }

  /** The single number with the first of these names that the file has. */
  public Optional<Double> scalar(String... names) {
    return matrix(names).map(MatArray::scalar).filter(Double::isFinite);
  }

  /** One text, or those of a cell array or a character matrix; none if it is something else. */
  public List<String> texts(String name) {
    List<String> found = new ArrayList<>();
    String text = texts.getOrDefault(name, texts.get(cell(name, 0)));
    while (text != null) {
      found.add(text);
      text = texts.get(cell(name, found.size()));
    }
    return found;
  }

  static String cell(String name, long index) {
    return name + "{" + (index + 1) + "}";
  }

  /** Counts a variable, field or cell that is about to be read. */
  void enter(String name, int depth) {
    characters += name.length();
    require(depth <= MAX_DEPTH, "structs or cells nested more than " + MAX_DEPTH + " deep");
    expect(1);
    entries++;
    require(characters <= MAX_CHARACTERS, "more than 16 million characters of names and text");
  }

  /** Refuses at once a number of entries that would pass the limit. */
  void expect(long more) {
    require(
        entries + more <= MAX_ENTRIES, "more than " + MAX_ENTRIES + " variables, fields and cells");
  }

  /** Counts bytes that the file claims to unpack to. */
  void unpacks(long bytes) {
    unpackedBytes += bytes;
    require(
        unpackedBytes <= FREE_BYTES + MAX_EXPANSION * file.bytes(),
        "to unpack to more than 256 MB plus " + MAX_EXPANSION + " times its size");
  }

  /** The number of values in an array of the claimed sizes. */
  long count(long[] sizes) {
    double count = 1;
    for (long size : sizes) {
      require(size >= 0 && size <= MAX_VALUES, "an array of impossible size");
      count *= (double) size;
    }
    require(count <= (double) MAX_VALUES, "an array of more than " + MAX_VALUES + " values");
    return (long) count;
  }

  void add(MatArray matrix) {
    matrices.put(matrix.name(), matrix);
  }

  /** Adds a character array, which is stored a column at a time and padded with spaces. */
  void addText(String name, long rows, String stored) {
    characters += stored.length();
    if (rows <= 1 || stored.isEmpty()) {
      texts.put(name, stored.strip());
      return;
    }
    for (int row = 0; row < rows; row++) {
      StringBuilder line = new StringBuilder();
      for (long at = row; at < stored.length(); at += rows) {
        line.append(stored.charAt((int) at));
      }
      enter(cell(name, row), 0);
      texts.put(cell(name, row), line.toString().strip());
    }
  }

  private void require(boolean within, String claim) {
    if (!within) {
      throw new RefusedException(
          "%s claims %s, which is beyond the limit; save the signal in a file of its own",
          file.path(), claim);
    }
  }
}
