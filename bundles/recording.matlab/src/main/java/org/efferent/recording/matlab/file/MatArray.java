package org.efferent.recording.matlab.file;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.stream.Collectors;

/** A real numeric array whose values stay in its file, the first axis varying fastest. */
public final class MatArray {
  /** The most values that {@link #page} brings into the heap. */
  public static final int PAGE_VALUES = 1 << 22;

  private final MatFile file;
  private final String name;
  private final long[] sizes;
  private final double scalar;
  private final Payload payload;
  private volatile SoftReference<Page> latest = new SoftReference<>(null);

  /** Takes runs of consecutive values, in any order. */
  public interface Runs {
    /** Takes the first {@code count} values, which begin at an index of the array. */
    void put(long index, float[] values, int count) throws IOException;
  }

  /** Reads at least the values asked for. */
  interface Payload {
    void read(long from, long count, Runs runs) throws IOException;
  }

  /** Consecutive values in the heap, from an index of the array. */
  public record Page(long from, float[] values) implements Runs {
    @Override
    public void put(long index, float[] run, int count) {
      long start = Math.max(index, from);
      long end = Math.min(index + count, from + values.length);
      if (start < end) {
        System.arraycopy(
            run, (int) (start - index), values, (int) (start - from), (int) (end - start));
      }
    }
  }

  MatArray(MatFile file, String name, long[] sizes, double scalar, Payload payload) {
    this.file = file;
    this.name = name;
    this.sizes = sizes.clone();
    this.scalar = scalar;
    this.payload = payload;
  }

  /** Its path as MATLAB writes it, such as {@code trials(2).emg}. */
  public String name() {
    return name;
  }

  /** The path of the struct that holds it, with the last dot; empty at the top. */
  public String scope() {
    return name.substring(0, name.lastIndexOf('.') + 1);
  }

  /** Its name within its struct. */
  public String field() {
    return name.substring(scope().length());
  }

  /** The number of values. */
  public long count() {
    return Arrays.stream(sizes).reduce(1, Math::multiplyExact);
  }

  /** The size along an axis counted from zero; 1 beyond the last. */
  public long size(int axis) {
    return axis < sizes.length ? sizes[axis] : 1;
  }

  /** The size of the longest axis. */
  public long length() {
    return Arrays.stream(sizes).max().orElse(1);
  }

  /** Its only value, or NaN if it has several. */
  public double scalar() {
    return scalar;
  }

  /** Reads a range of values, and perhaps some around it. */
  public void read(long from, long count, Runs runs) {
    file.guarded(
        () -> {
          file.requireUnchanged();
          payload.read(from, count, runs);
        });
  }

  /**
   * A page that covers a range of at most {@link #PAGE_VALUES}. It reads ahead and is kept while
   * memory allows, so that the takes of one array do not each inflate it from its start.
   */
  public Page page(long from, long count) {
    Page page = latest.get();
    if (page == null || from < page.from || from + count > page.from + page.values.length) {
      page = new Page(from, new float[(int) Math.min(PAGE_VALUES, count() - from)]);
      read(from, page.values.length, page);
      latest = new SoftReference<>(page);
    }
    return page;
  }

  /** Such as {@code emg (1000 x 8)}. */
  @Override
  public String toString() {
    return Arrays.stream(sizes)
        .mapToObj(Long::toString)
        .collect(Collectors.joining(" x ", name + " (", ")"));
  }
}
