package org.efferent.api.recording;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.Words;

/**
 * What the user says about how to read a file, where the file itself does not. Each key is the name
 * of a command-line option without its dashes, and a plug-in's format may take keys of its own.
 *
 * @param values by key
 */
@SuppressWarnings("deprecation") // Words is deprecated only for use outside this bundle.
public record Hints(Map<String, String> values) {
  /** Nothing said. */
  public static final Hints NONE = new Hints(Map.of());

  /** The rate in hertz, for a file that states none. */
  public static final String RATE = "rate";

  /** Which variable or stream is the signal, in a file that holds several. */
  public static final String VARIABLE = "variable";

  /** How a file of raw binary is laid out. */
  public static final String LAYOUT = "layout";

  /** The column, variable or stream that holds the labels. */
  public static final String LABEL_COLUMN = "label-column";

  /** The character set of a text file, where the file does not show it. */
  public static final String ENCODING = "encoding";

  /** The path of a table of events that gives the labels or targets. */
  public static final String EVENTS = "events";

  /** A regular expression that picks paths, and finds their class, repetition, person and day. */
  public static final String NAMES = "names";

  /**
   * A list: the labels for the class numbers that {@link #NAMES} finds, from zero and in rounds.
   */
  public static final String CLASSES = "classes";

  /** A list of the columns that are targets, each {@code [NAME=]COLUMN[>LEVEL]}. */
  public static final String TARGETS = "targets";

  /** A list of {@code OLD=NEW}, for labels and targets. */
  public static final String RENAME = "rename";

  /** A list of the only labels to keep, by their new names. */
  public static final String KEEP = "keep";

  /** A list of the labels to take off their samples, by their new names. */
  public static final String DROP = "drop";

  /** A list of the columns that make the signal. */
  public static final String CHANNELS = "channels";

  /** A list of {@code A:B}, each a channel of A less B. */
  public static final String PAIR = "pair";

  /** The rate in hertz to bring the signal to. */
  public static final String RESAMPLE = "resample";

  private static final double LOWEST_HZ = 0.01;
  private static final double HIGHEST_HZ = 1e6;

  /** Copies the map. */
  public Hints {
    values = Map.copyOf(values);
  }

  /** What was said under a key. */
  public Optional<String> get(String key) {
    return Optional.ofNullable(values.get(key));
  }

  /** The {@link #RATE}, or a refusal if it is not one. */
  public OptionalDouble rateHz() {
    return hertz(RATE);
  }

  /** The rate under any key, or a refusal if it is not one. */
  public OptionalDouble hertz(String key) {
    String text = values.get(key);
    if (text == null) {
      return OptionalDouble.empty();
    }
    double hertz = text.matches("\\d{1,9}(\\.\\d{1,17})?") ? Double.parseDouble(text) : 0;
    if (hertz < LOWEST_HZ || hertz > HIGHEST_HZ) {
      throw new RefusedException(
          "--%s %s is not a rate; give hertz from 0.01 to 1000000, as in --%s 250",
          key, Words.quote(text), key);
    }
    return OptionalDouble.of(hertz);
  }

  /** Hints from entries of {@code KEY=VALUE}. A key that is repeated makes a list. */
  public static Hints parse(List<String> entries) {
    Map<String, String> values = new HashMap<>();
    for (String entry : entries) {
      int equals = entry.indexOf('=');
      if (equals < 1 || entry.substring(equals + 1).isBlank()) {
        throw new RefusedException(
            "the reading option %s is not KEY=VALUE; write it like rate=250", Words.quote(entry));
      }
      values.merge(
          entry.substring(0, equals).strip(), entry.substring(equals + 1), (a, b) -> a + "," + b);
    }
    return new Hints(values);
  }

  /** The items between the commas of what was said under a key; none if nothing was. */
  public List<String> list(String key) {
    return get(key).stream()
        .flatMap(text -> Stream.of(text.split(",", -1)))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }
}
