package org.efferent.recording.uea;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.support.recording.FilledCursor;

/** One case of a file, held in memory. */
final class UeaCase implements Recording {
  /** What a case is an instance of: a class, or else a number, or neither. */
  record Truth(String label, OptionalDouble target) {}

  private final String name;
  private final Signal signal;
  private final float[] values;
  private final Truth truth;
  private final List<String> notices;

  /** A case whose values lie a sample after another. */
  UeaCase(String name, Signal signal, float[] values, Truth truth, List<String> notices) {
    this.name = name;
    this.signal = signal;
    this.values = values;
    this.truth = truth;
    this.notices = notices;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String format() {
    return "uea";
  }

  @Override
  public Signal signal() {
    return signal;
  }

  @Override
  public List<String> targets() {
    return truth.target().isPresent() ? List.of("target") : List.of();
  }

  @Override
  public List<String> notices() {
    return notices;
  }

  @Override
  public Cursor read() {
    return new FilledCursor(signal.width(), targets().size(), 0) {
      @Override
      public boolean next() {
        int from = (int) (index + 1) * sample.length;
        if (from == values.length) {
          return false;
        }
        index++;
        System.arraycopy(values, from, sample, 0, sample.length);
        Arrays.fill(targets, (float) truth.target().orElse(Double.NaN));
        return true;
      }

      @Override
      public String label() {
        return truth.label();
      }

      @Override
      public void close() {}
    };
  }
}
