package org.efferent.recording.matlab;

import java.util.Optional;
import org.efferent.support.Messages;

/** Where a take's labels come from: the values of a column range, or the place alone. */
record TakeLabels(Optional<ArrayColumns> range, Rule rule) {
  static final TakeLabels NONE = all("");

  /** Gives a sample's label, from its column range's value if there is one. */
  interface Rule {
    String at(int layer, long row, float value);
  }

  static TakeLabels all(String label) {
    return new TakeLabels(Optional.empty(), (layer, row, value) -> label);
  }

  static TakeLabels numbers(ArrayColumns range) {
    return new TakeLabels(Optional.of(range), (layer, row, value) -> text(value));
  }

  /** A number as a name; unknown if it is not finite. */
  static String text(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    return value == Math.rint(value) ? Long.toString((long) value) : Messages.number(value);
  }
}
