package org.efferent.recording.uea;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Recording;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.Messages;

/** Reads a file's header, and then parses each line as a case. */
final class UeaCaseReader {
  /** The most values in a file, since all are held in memory. */
  private static final int MAX_VALUES = 1 << 24;

  private static final Pattern BLANKS = Pattern.compile("\\s+");

  private final Path file;
  private final UeaLineReader lines;
  private final Set<String> classes = new HashSet<>();
  private boolean labelled;
  private boolean numbered;
  private int dimensions;
  private long valuesRead;

  UeaCaseReader(Path file, UeaLineReader lines) {
    this.file = file;
    this.lines = lines;
  }

  List<Recording> read(double rateHz, List<String> notices) throws IOException {
    readHeader();
    List<Recording> cases = new ArrayList<>();
    for (String line = lines.next(); line != null; line = lines.next()) {
      int number = HeaderLimits.count(file, cases.size() + 1L, "cases", HeaderLimits.TAKES);
      String[] parts = line.split(":", HeaderLimits.CHANNELS + 2);
      int found =
          HeaderLimits.count(
              file,
              parts.length - (labelled || numbered ? 1L : 0L),
              "dimensions",
              HeaderLimits.CHANNELS);
      dimensions = dimensions == 0 ? Math.max(1, found) : dimensions;
      if (found != dimensions) {
        throw lines.refuse(
            "the case has "
                + found
                + " dimensions, not "
                + dimensions
                + "; complete it, or delete it if the file was cut off");
      }
      Signal signal = cases.isEmpty() ? Signal.samples(rateHz, found) : cases.get(0).signal();
      UeaCase.Truth truth = truth(parts[parts.length - 1].strip());
      cases.add(
          new UeaCase(file.getFileName() + "#" + number, signal, values(parts), truth, notices));
    }
    if (cases.isEmpty()) {
      throw new RefusedException("%s has no cases; give a file with some below @data", file);
    }
    return cases;
  }

  private void readHeader() throws IOException {
    for (String line = lines.next();
        line != null && !line.equalsIgnoreCase("@data");
        line = lines.next()) {
      if (!line.startsWith("@")) {
        throw lines.refuse("it is neither a comment nor an @ line; put @data above the cases");
      }
      List<String> words = List.of(BLANKS.split(line, HeaderLimits.TAKES));
      String value = words.size() > 1 ? words.get(1) : "";
      boolean on = value.equalsIgnoreCase("true");
      switch (words.get(0).toLowerCase(Locale.ROOT)) {
        case "@classlabel" -> {
          labelled = on;
          classes.clear();
          words.stream().skip(2).map(word -> word.toLowerCase(Locale.ROOT)).forEach(classes::add);
        }
        case "@targetlabel" -> numbered = on;
        case "@dimension", "@dimensions" ->
            dimensions =
                HeaderLimits.count(file, (long) number(value), "dimensions", HeaderLimits.CHANNELS);
        case "@timestamps" -> {
          if (on) {
            throw lines.refuse("values with time stamps are not read; save them evenly spaced");
          }
        }
        default -> {}
      }
    }
  }

  private UeaCase.Truth truth(String last) {
    if (!labelled) {
      return new UeaCase.Truth(
          "", numbered ? OptionalDouble.of(number(last)) : OptionalDouble.empty());
    }
    if (!classes.isEmpty() && !classes.contains(last.toLowerCase(Locale.ROOT))) {
      throw lines.refuse(
          "the class " + Messages.quote(last) + " is not in @classLabel; add it there");
    }
    return new UeaCase.Truth(last, OptionalDouble.empty());
  }

  /** The values a sample after another, with NaN after the end of a shorter dimension. */
  private float[] values(String[] parts) {
    long length =
        1
            + Stream.of(parts)
                .limit(dimensions)
                .mapToLong(part -> part.chars().filter(c -> c == ',').count())
                .max()
                .orElse(0);
    valuesRead += length * dimensions;
    HeaderLimits.count(file, valuesRead, "values", MAX_VALUES);
    float[] values = new float[(int) length * dimensions];
    Arrays.fill(values, Float.NaN);
    for (int channel = 0; channel < dimensions; channel++) {
      String part = parts[channel];
      int from = 0;
      for (int at = channel; from <= part.length(); at += dimensions) {
        int comma = part.indexOf(',', from);
        int end = comma < 0 ? part.length() : comma;
        values[at] = number(part.substring(from, end).strip());
        from = end + 1;
      }
    }
    return values;
  }

  private float number(String text) {
    if (text.equals("?") || text.equalsIgnoreCase("nan")) {
      return Float.NaN;
    }
    float value;
    try {
      value = Float.parseFloat(text);
    } catch (NumberFormatException e) {
      value = Float.NaN;
    }
    if (!Float.isFinite(value) || Character.isLetter(text.charAt(text.length() - 1))) {
      throw lines.refuse(
          Messages.quote(text) + " is not a number; correct it, or write ? if it is missing");
    }
    return value;
  }
}
