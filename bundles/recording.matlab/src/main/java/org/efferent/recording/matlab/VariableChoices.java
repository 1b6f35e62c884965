package org.efferent.recording.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Hints;
import org.efferent.recording.matlab.file.MatArray;
import org.efferent.recording.matlab.file.MatVariables;
import org.efferent.support.Messages;

/**
 * What every layout settles from the variables and the hints, with a notice for each assumption.
 */
final class VariableChoices {
  private static final int MAX_CHANNELS = 4096;
  private static final int MAX_TAKES = 100_000;
  private static final int MAX_LISTED = 16;
  private static final int SHORTEST_SIGNAL = 16;
  private static final int MAX_SLACK = 1000;
  private static final double LOWEST_HZ = 0.01;
  private static final double HIGHEST_HZ = 1e6;
  private static final Pattern RATE_NAME =
      Pattern.compile(
          "fs|sf|sr|s?rate|sfreq|fsamp(le)?|frequency|sampl(e|ing)_?(rate|freq(uency)?)",
          Pattern.CASE_INSENSITIVE);

  private final MatVariables variables;
  private final Hints hints;
  private final List<String> notices = new ArrayList<>();

  VariableChoices(MatVariables variables, Hints hints) {
    this.variables = variables;
    this.hints = hints;
  }

  String name() {
    return String.valueOf(variables.path().getFileName());
  }

  Optional<String> labelName() {
    return hints.get(Hints.LABEL_COLUMN).map(String::strip);
  }

  void notice(String text) {
    notices.add(text.replaceAll("\\p{Cc}", " "));
  }

  List<String> notices() {
    return List.copyOf(notices);
  }

  RefusedException refusal(String text) {
    return new RefusedException(text).in(variables.path().toString());
  }

  /** The arrays that the user named as the signal; none if none was. */
  List<MatArray> named() {
    return hints.get(Hints.VARIABLE).stream()
        .flatMap(names -> Arrays.stream(names.split(",", -1)))
        .map(String::strip)
        .distinct()
        .map(name -> require(name, Hints.VARIABLE))
        .toList();
  }

  MatArray require(String name, String option) {
    return variables
        .matrix(name)
        .orElseThrow(
            () ->
                refusal(
                    "it has no array of real numbers named "
                        + Messages.quote(name)
                        + "; give --"
                        + option
                        + " one of "
                        + listing()));
  }

  /** The arrays that are long enough to be the signal. */
  List<MatArray> plausible() {
    long longest = variables.matrices().stream().mapToLong(MatArray::length).max().orElse(0);
    long least = Math.min(Math.max(2, longest), Math.max(SHORTEST_SIGNAL, longest / 100));
    return variables.matrices().stream().filter(matrix -> matrix.length() >= least).toList();
  }

  /** The largest arrays with their sizes. */
  String listing() {
    return variables.matrices().stream()
        .sorted(Comparator.comparingLong(MatArray::count).reversed())
        .limit(MAX_LISTED)
        .map(MatArray::toString)
        .collect(
            Collectors.joining(", ", "", variables.matrices().size() > MAX_LISTED ? ", ..." : ""));
  }

  /** The rate that a known layout states, which outranks a hint; or else the hint. */
  Optional<Double> statedRate(String variable) {
    Optional<Double> hinted = hints.rateHz().stream().boxed().findFirst();
    Optional<Double> stated = variables.matrix(variable).map(this::hertz);
    if (stated.isPresent() && hinted.isPresent() && !stated.equals(hinted)) {
      notice(
          "--rate is ignored, as " + variable + " states " + Messages.number(stated.get()) + " Hz");
    }
    return stated.or(() -> hinted);
  }

  /** The hinted rate, or else that of the nearest variable with a rate's usual name. */
  double rate(MatArray signal) {
    if (hints.rateHz().isPresent()) {
      return hints.rateHz().getAsDouble();
    }
    List<MatArray> rates =
        variables.matrices().stream()
            .filter(matrix -> matrix.count() == 1 && RATE_NAME.matcher(matrix.field()).matches())
            .toList();
    Optional<String> scope =
        rates.stream()
            .map(MatArray::scope)
            .filter(signal.scope()::startsWith)
            .max(Comparator.comparingInt(String::length));
    List<MatArray> nearest =
        rates.stream().filter(rate -> scope.map(rate.scope()::equals).orElse(true)).toList();
    if (nearest.stream().map(MatArray::scalar).distinct().count() != 1) {
      throw refusal(
          (nearest.isEmpty() ? "it states no rate" : "it states several rates")
              + "; give --rate in hertz");
    }
    double rateHz = hertz(nearest.get(0));
    notice(
        "took the rate of "
            + Messages.number(rateHz)
            + " Hz from "
            + nearest.get(0).name()
            + "; --rate overrides it");
    return rateHz;
  }

  private double hertz(MatArray rate) {
    if (!(rate.scalar() >= LOWEST_HZ && rate.scalar() <= HIGHEST_HZ)) {
      throw refusal(
          rate.name()
              + " is "
              + Messages.number(rate.scalar())
              + ", not a rate from 0.01 Hz to 1 MHz; correct it");
    }
    return rate.scalar();
  }

  /** Describes column ranges side by side. One alone has channels ch1, ch2 and so on. */
  Signal signal(double rateHz, List<ArrayColumns> ranges) {
    long channels = ranges.stream().mapToLong(ArrayColumns::columns).sum();
    ArrayColumns first = ranges.get(0);
    if (channels > MAX_CHANNELS) {
      throw refusal(
          first.matrix()
              + " gives "
              + channels
              + " channels, and the limit is "
              + MAX_CHANNELS
              + "; choose another --variable");
    }
    for (ArrayColumns range : ranges) {
      if (range.rows() != first.rows()) {
        throw refusal(
            first.matrix()
                + " and "
                + range.matrix()
                + " differ in length; give --variable arrays recorded together");
      }
      if (range.rowStep() > MatArray.PAGE_VALUES) {
        throw refusal(range.matrix() + " has too many takes and channels; split it");
      }
    }
    if (ranges.size() == 1) {
      return Signal.samples(rateHz, (int) channels);
    }
    List<String> names =
        ranges.stream().flatMap(range -> range.names(range.matrix().name()).stream()).toList();
    if (Set.copyOf(names).size() < names.size()) {
      return Signal.samples(rateHz, (int) channels);
    }
    return Signal.samples(rateHz, names.stream().map(Channel::new).toList());
  }

  int takes(long claimed) {
    if (claimed > MAX_TAKES) {
      throw refusal("it holds " + claimed + " takes, and the limit is " + MAX_TAKES + "; split it");
    }
    return (int) claimed;
  }

  /** By how many samples a vector may miss a signal's length and still belong to it. */
  static long slack(long rows) {
    return Math.min(MAX_SLACK, rows / 100);
  }

  /** A vector with a label for each sample, give or take the {@link #slack}. */
  ArrayColumns labelTrack(MatArray labels, long rows) {
    if (labels.count() != labels.length() || Math.abs(labels.count() - rows) > slack(rows)) {
      throw refusal(
          labels
              + " is not a label for each of "
              + rows
              + " samples; choose another --label-column");
    }
    if (labels.count() < rows) {
      notice(
          labels.name()
              + " has "
              + labels.count()
              + " labels for "
              + rows
              + " samples; the rest are unknown");
    }
    return ArrayColumns.take(labels, 0);
  }

  /** The arrays beside the signal that are as long as it, so far as names and the limit allow. */
  List<ArrayColumns> auxiliaries(List<ArrayColumns> electrodes, Signal signal, long slack) {
    ArrayColumns first = electrodes.get(0);
    Set<String> taken = new HashSet<>(signal.names());
    Set<MatArray> used = new HashSet<>(electrodes.stream().map(ArrayColumns::matrix).toList());
    // An auxiliary of the hinted name would be made into labels again, as bare numbers.
    labelName().flatMap(variables::matrix).ifPresent(used::add);
    List<ArrayColumns> others = new ArrayList<>();
    for (MatArray matrix : variables.matrices()) {
      int axis = Math.abs(matrix.size(0) - first.rows()) <= slack ? 0 : 1;
      ArrayColumns range = ArrayColumns.layer(matrix, axis, 0);
      boolean beside =
          matrix.scope().equals(first.matrix().scope()) && !matrix.name().endsWith("}");
      if (!beside
          || used.contains(matrix)
          || range.span() != matrix.count()
          || Math.abs(range.rows() - first.rows()) > slack) {
        continue;
      }
      if (range.columns() <= MAX_CHANNELS - taken.size()
          && range.names(matrix.field()).stream().noneMatch(taken::contains)) {
        taken.addAll(range.names(matrix.field()));
        others.add(range);
      } else {
        notice("left out " + matrix + ", whose columns are too many or are named like others");
      }
    }
    return others;
  }
}
