package org.efferent.recording.matlab;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Signal;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.recording.matlab.file.MatArray;
import org.efferent.recording.matlab.file.MatVariables;

/** A file of no known layout, whose signal the user names unless only one array can be it. */
final class AnyVariable {
  private AnyVariable() {}

  static List<Recording> open(MatVariables variables, VariableChoices choices) {
    List<MatArray> arrays =
        choices.named().isEmpty() ? List.of(guess(variables, choices)) : choices.named();
    MatArray first = arrays.get(0);
    int count = choices.takes(ArrayColumns.takes(first));
    for (MatArray array : arrays) {
      if (array.count() != array.size(0) * array.size(1) * array.size(2)) {
        throw choices.refusal(
            array + " has more than three axes; reshape it to samples x channels x takes");
      }
      if (ArrayColumns.takes(array) != count) {
        throw choices.refusal(
            first
                + " and "
                + array
                + " differ in their number of takes; give --variable arrays recorded together");
      }
    }
    List<ArrayColumns> electrodes = take(arrays, 0);
    long rows = electrodes.get(0).rows();
    Signal signal = choices.signal(choices.rate(first), electrodes);
    IntFunction<TakeLabels> labels =
        choices
            .labelName()
            .or(() -> usualLabels(variables, choices, first, count))
            .map(name -> labels(variables, choices, name, rows, count))
            .orElse(take -> TakeLabels.NONE);
    List<ArrayColumns> others = count == 1 ? choices.auxiliaries(electrodes, signal, 0) : List.of();
    if (count > 1) {
      choices.notice("took " + first + " as " + count + " takes of " + rows + " samples");
    }
    List<String> notices = choices.notices();
    return IntStream.range(0, count)
        .<Recording>mapToObj(
            t ->
                new MatRecording(
                    choices.name() + (count == 1 ? "" : "#" + (t + 1)),
                    "matlab",
                    signal,
                    take(arrays, t),
                    1,
                    labels.apply(t),
                    others,
                    Map.of(),
                    notices))
        .toList();
  }

  private static List<ArrayColumns> take(List<MatArray> arrays, int take) {
    return arrays.stream().map(array -> ArrayColumns.take(array, take)).toList();
  }

  /** The only long array, or the only one with several channels among vectors as long as it. */
  private static MatArray guess(MatVariables variables, VariableChoices choices) {
    if (variables.matrices().isEmpty()) {
      throw choices.refusal(
          "it holds no array of real numbers; save the signal as one, not as a table or object");
    }
    List<MatArray> plausible =
        choices.plausible().stream()
            .filter(array -> !choices.labelName().equals(Optional.of(array.name())))
            .toList();
    List<MatArray> wide =
        plausible.stream().filter(array -> array.count() > array.length()).toList();
    boolean together = plausible.stream().map(MatArray::length).distinct().count() == 1;
    List<MatArray> left =
        wide.size() == 1 && (together || ArrayColumns.takes(wide.get(0)) > 1) ? wide : plausible;
    if (left.size() != 1) {
      throw choices.refusal(
          "cannot tell which variable is the signal; give --variable one of " + choices.listing());
    }
    choices.notice("took " + left.get(0) + " as the signal; --variable chooses another");
    return left.get(0);
  }

  private static Optional<String> usualLabels(
      MatVariables variables, VariableChoices choices, MatArray signal, int takes) {
    long wanted = takes > 1 ? takes : signal.length();
    Optional<String> found =
        Stream.of("label", "labels")
            .map(name -> signal.scope() + name)
            .filter(
                name ->
                    variables.texts(name).size() == wanted
                        || variables
                            .matrix(name)
                            .filter(
                                m ->
                                    m.count() == wanted
                                        && m.length() == wanted
                                        && !m.equals(signal))
                            .isPresent())
            .findFirst();
    found.ifPresent(
        name ->
            choices.notice("took the labels from " + name + "; --label-column chooses another"));
    return found;
  }

  /** Numbers or texts, one for each take or for each sample. */
  private static IntFunction<TakeLabels> labels(
      MatVariables variables, VariableChoices choices, String name, long rows, int takes) {
    List<String> texts = variables.texts(name);
    if (texts.size() == takes) {
      return take -> TakeLabels.all(texts.get(take));
    }
    if (texts.size() == rows) {
      return take -> new TakeLabels(Optional.empty(), (layer, row, value) -> texts.get((int) row));
    }
    if (!texts.isEmpty()) {
      throw choices.refusal(
          name
              + " holds "
              + texts.size()
              + " texts, not one for each take or each sample; choose another --label-column");
    }
    MatArray codes = choices.require(name, Hints.LABEL_COLUMN);
    if (codes.count() == takes) {
      float[] values = codes.page(0, takes).values();
      return take -> TakeLabels.all(TakeLabels.text(values[take]));
    }
    ArrayColumns columns = ArrayColumns.layer(codes, codes.size(0) == rows ? 0 : 1, 0);
    List<String> names = variables.texts(name + MatlabWriter.NAMES);
    TakeLabels.Rule naming = (layer, row, code) -> named(code, names);
    if (columns.rows() == rows && columns.columns() == takes && columns.span() == codes.count()) {
      return take -> new TakeLabels(Optional.of(columns.column(take)), naming);
    }
    TakeLabels shared = new TakeLabels(Optional.of(choices.labelTrack(codes, rows)), naming);
    return take -> shared;
  }

  /** Codes count from 1, as MATLAB's indexes do. One with no name stands for itself. */
  private static String named(float code, List<String> names) {
    int index = (int) code;
    return index == code && index >= 1 && index <= names.size()
        ? names.get(index - 1)
        : TakeLabels.text(code);
  }
}
