package org.efferent.recording.openbci;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.recording.text.DecimalParser;
import org.efferent.recording.text.RowReader;
import org.efferent.recording.text.TextEncoding;

/**
 * The start of a file, from which its layout is told.
 *
 * @param comments the lines above the samples
 * @param names the columns' names; empty before version 5 of the GUI
 * @param firstLine that of the first sample
 * @param padded whether a row of zeros stands above it
 * @param rows the first samples' cells; NaN where one holds no number
 */
record FileBeginning(
    Path file,
    TextEncoding encoding,
    char delimiter,
    char decimalMark,
    List<String> comments,
    List<String> names,
    long firstLine,
    boolean padded,
    List<double[]> rows) {
  private static final int MAX_COMMENTS = 100;
  private static final int PROBED_ROWS = 600;
  private static final Pattern SAMPLE = Pattern.compile("[ \"]*+\\d++[ \".,;\\t].*");
  private static final Pattern CLASHING_COMMAS = Pattern.compile("\\d++(,0)?, -?\\d++,\\d++, .*");

  static FileBeginning read(Path file, TextEncoding encoding) {
    List<String> comments = new ArrayList<>();
    String sample = "";
    long firstLine = Long.MAX_VALUE;
    try (RowReader lines = new RowReader(file, encoding, RowReader.WHOLE_LINES)) {
      while (sample.isEmpty() && lines.next()) {
        // Scanning drops the quotes around a line whose every cell is quoted, which is harmless.
        String line = lines.scanned(0);
        if (CLASHING_COMMAS.matcher(line).matches()) {
          throw lines.refuse(
              "commas divide both its columns and its decimals; replace each \", \" with a semicolon");
        } else if (SAMPLE.matcher(line).matches()) {
          sample = line;
          firstLine = lines.line();
        } else if (comments.size() == MAX_COMMENTS) {
          throw lines.refuse(
              "no sample has come yet; export the recording from the OpenBCI GUI again");
        } else {
          comments.add(lines.text(0));
        }
      }
    }
    char delimiter = delimiter(sample);
    char decimalMark = delimiter != ',' && sample.contains(",") ? ',' : '.';
    return probe(
        new FileBeginning(
            file,
            encoding,
            delimiter,
            decimalMark,
            comments,
            List.of(),
            firstLine,
            false,
            List.of()));
  }

  private static char delimiter(String sample) {
    return (char) "\t;|".chars().filter(c -> sample.indexOf(c) >= 0).findFirst().orElse(',');
  }

  private static FileBeginning probe(FileBeginning start) {
    List<String> names = List.of();
    List<double[]> samples = new ArrayList<>();
    long secondLine = Long.MAX_VALUE;
    try (RowReader rows = start.open()) {
      while (samples.size() < PROBED_ROWS && rows.next()) {
        if (rows.line() < start.firstLine) {
          names = rows.text(0).equalsIgnoreCase("Sample Index") ? rows.texts() : names;
        } else if (!isComment(rows)) {
          secondLine = samples.size() == 1 ? rows.line() : secondLine;
          samples.add(numbers(rows, start.decimalMark));
        }
      }
    }
    // No sample has a time stamp of zero, so such a row is the GUI's padding.
    boolean padded =
        samples.size() > 1
            && Arrays.stream(samples.get(0)).noneMatch(value -> Math.abs(value) > 0)
            && Arrays.stream(samples.get(1)).anyMatch(OpenBciColumns::isUnixTime);
    return new FileBeginning(
        start.file,
        start.encoding,
        start.delimiter,
        start.decimalMark,
        start.comments,
        names,
        padded ? secondLine : start.firstLine,
        padded,
        samples.subList(padded ? 1 : 0, samples.size()));
  }

  private static double[] numbers(RowReader rows, char decimalMark) {
    int size = rows.size();
    while (rows.isEmpty(size - 1)) {
      size--;
    }
    return IntStream.range(0, size).mapToDouble(cell -> rows.number(cell, decimalMark)).toArray();
  }

  static boolean isComment(RowReader rows) {
    return Double.isNaN(rows.number(0, '.')) && rows.scanned(0).startsWith("%");
  }

  RowReader open() {
    return new RowReader(file, encoding, delimiter);
  }

  /** The number in a comment such as {@code %Sample Rate = 250 Hz}. */
  Optional<Double> stated(String key) {
    Pattern setting = Pattern.compile("(?i)%\\s*+" + key + "\\s*+=\\s*+(\\d++([.,]\\d++)?)");
    return comments.stream()
        .map(setting::matcher)
        .filter(Matcher::find)
        .map(found -> DecimalParser.parse(found.group(1).replace(',', '.'), '.'))
        .findFirst();
  }

  boolean mentions(String word) {
    return comments.stream().anyMatch(line -> line.contains(word));
  }

  RefusedException refuse(String problem) {
    return new RefusedException("%s: %s", file, problem);
  }
}
