package org.efferent.recording.hint;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.recording.csv.SmallCsvTable;
import org.efferent.support.Messages;

/** Which column of a table of events holds what. */
final class EventColumns {
  static final Pattern TARGET = Pattern.compile("(?i)^target *: *");

  private static final String SECONDS = "s|secs?|seconds?";
  private static final String MILLISECONDS = "ms|msecs?|milliseconds?";
  private static final String MICROSECONDS = "[u\u00b5]s|microseconds?";
  private static final String SAMPLES = "samples?";
  private static final String TIMED =
      "( ?time)?s?( ?(" + String.join("|", SECONDS, MILLISECONDS, MICROSECONDS, SAMPLES) + "))?";

  private static final List<Pattern> TIMES = names("onset,time,time ?stamp,start,begin,t", TIMED);
  private static final List<Pattern> STARTS = names("onset,start,begin", TIMED);
  private static final List<Pattern> ENDS = names("end,stop,offset", TIMED);
  private static final List<Pattern> DURATIONS = names("duration", TIMED);
  private static final List<Pattern> VALUES = names("value", "s?");
  private static final List<Pattern> NOTES = names("note,comment,remark", "s?");
  private static final List<Pattern> LABELS =
      names("label,trial type,class,gesture,description,event,marker", "s?");
  private static final int MAX_LISTED = 8;

  final int time;
  final Optional<Integer> duration;
  final Optional<Integer> end;
  final Optional<Integer> label;
  final List<Integer> targets;

  private final SmallCsvTable table;

  /** The columns that have been given no role yet. */
  private final List<Integer> open = new ArrayList<>();

  private final List<String> assumed = new ArrayList<>();

  EventColumns(SmallCsvTable table, String file) {
    this.table = table;
    boolean named = !table.header().isEmpty();
    // A spreadsheet leaves empty columns.
    IntStream.range(0, table.columns())
        .filter(c -> !heading(c).isEmpty() || !table.isEmpty(c))
        .forEach(open::add);
    if (table.rows() == 0 || open.isEmpty()) {
      throw noTruth(file);
    }
    time = take(TIMES).orElseGet(() -> assume(open.get(0), "time"));
    // The index that pandas puts first has no name.
    open.removeIf(c -> c == 0 && named && heading(c).isEmpty());
    duration = named ? take(DURATIONS) : unnamedDuration(file);
    end = is(time, STARTS) ? take(ENDS) : Optional.empty();
    label = take(LABELS).or(() -> isOnset() ? take(VALUES) : Optional.empty()).or(this::otherLabel);
    targets = label.isPresent() ? List.of() : open.stream().filter(this::isTarget).toList();
    targets.forEach(open::remove);
    if (label.isEmpty() && (targets.isEmpty() || !named)) {
      throw noTruth(file);
    }
  }

  /** Whether a cell names a column of times or of labels, and so lies in a header. */
  static boolean isHeading(String cell) {
    return Stream.concat(TIMES.stream(), LABELS.stream())
        .anyMatch(name -> name.matcher(words(cell)).matches());
  }

  String heading(int column) {
    return column < table.header().size() ? table.header().get(column) : "";
  }

  /** Whether times count from the first sample, and not in the take's own clock. */
  boolean fromFirstSample() {
    return isOnset() || states(time, SAMPLES);
  }

  /** How many of the unit that a column's name states make a second. */
  double perSecond(int column, double rateHz, double otherwise) {
    if (states(column, SAMPLES)) {
      return rateHz;
    }
    if (states(column, MICROSECONDS)) {
      return 1e6;
    }
    if (states(column, MILLISECONDS)) {
      return 1e3;
    }
    return states(column, SECONDS) ? 1 : otherwise;
  }

  /** What was assumed of the columns that a header names, and which are left over. */
  List<String> notices() {
    List<String> notices = new ArrayList<>(assumed);
    if (!open.isEmpty()) {
      notices.add(
          "of its events, these columns are not used: "
              + open.stream().limit(MAX_LISTED).map(this::describe).collect(joining(", "))
              + (open.size() > MAX_LISTED ? ", ..." : ""));
    }
    return notices;
  }

  /** The first column of text, or the codes in a table with no header. */
  private Optional<Integer> otherLabel() {
    if (open.stream().anyMatch(this::isMarked)) {
      return Optional.empty();
    }
    boolean alone = open.size() == 1;
    return open.stream()
        .filter(column -> table.isText(column) || (alone && table.header().isEmpty()))
        .filter(column -> alone || !is(column, NOTES))
        .findFirst()
        .map(column -> assume(column, "labels"));
  }

  private boolean isTarget(int column) {
    return isMarked(column) || !(table.isText(column) || table.isEmpty(column));
  }

  /** The numbers between a time and a label. Audacity writes each event's end there. */
  private Optional<Integer> unnamedDuration(String file) {
    if (open.size() != 2 || table.isText(open.get(0)) || !table.isText(open.get(1))) {
      return Optional.empty();
    }
    int column = open.remove(0);
    if (IntStream.range(0, table.rows())
            .allMatch(row -> table.seconds(row, column) >= table.seconds(row, time))
        && IntStream.range(0, table.rows()).anyMatch(row -> table.seconds(row, time) > 0)) {
      throw new RefusedException(
          "%s: column %d may hold ends or durations; add the header onset,end,label or"
              + " onset,duration,label, divided as its rows are",
          file, column + 1);
    }
    return Optional.of(column);
  }

  private Optional<Integer> take(List<Pattern> names) {
    Optional<Integer> found =
        names.stream()
            .flatMap(name -> open.stream().filter(column -> is(column, List.of(name))))
            .findFirst();
    found.ifPresent(open::remove);
    return found;
  }

  private int assume(Integer column, String role) {
    open.remove(column);
    if (!table.header().isEmpty()) {
      assumed.add("of its events, column " + describe(column) + " is taken for the " + role);
    }
    return column;
  }

  private boolean isMarked(int column) {
    return TARGET.matcher(heading(column)).find();
  }

  private boolean isOnset() {
    return words(heading(time)).startsWith("onset");
  }

  private boolean is(int column, List<Pattern> names) {
    return names.stream().anyMatch(name -> name.matcher(words(heading(column))).matches());
  }

  private boolean states(int column, String unit) {
    return words(heading(column)).matches("(.* |time)?(" + unit + ")")
        && !words(heading(column)).equals("times");
  }

  private String describe(int column) {
    return heading(column).isEmpty() ? String.valueOf(column + 1) : Messages.quote(heading(column));
  }

  /** A name as words in lower case, so that {@code startMs} and {@code Start (ms)} are one. */
  private static String words(String name) {
    return name.replaceAll("(?<=\\p{Ll}{2})(?=\\p{Lu})|[^\\p{L}\\p{N}]+", " ")
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  private static List<Pattern> names(String listed, String suffix) {
    return Stream.of(listed.split(",", -1)).map(name -> Pattern.compile(name + suffix)).toList();
  }

  private static RefusedException noTruth(String file) {
    return new RefusedException(
        "%s lists no labels or named targets; write a row like time,label and the events below",
        file);
  }
}
