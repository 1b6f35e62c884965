package org.efferent.recording.matlab;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.api.Signal;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.recording.matlab.file.MatArray;
import org.efferent.recording.matlab.file.MatVariables;

/** The files of the NinaPro databases: {@code emg} beside vectors of movement numbers. */
final class NinaPro {
  /** Best first: those with "re" were aligned with the muscles' activity afterwards. */
  private static final List<String> MOVEMENTS = List.of("restimulus", "stimulus", "regrasp");

  private NinaPro() {}

  static boolean recognises(MatVariables variables) {
    Optional<MatArray> emg =
        variables.matrix("emg").filter(m -> m.count() == m.size(0) * m.size(1));
    return emg.isPresent()
        && movements(variables)
            .filter(
                m ->
                    Math.abs(m.count() - emg.get().length())
                        <= VariableChoices.slack(emg.get().length()))
            .isPresent();
  }

  private static Optional<MatArray> movements(MatVariables variables) {
    return variables.matrix(MOVEMENTS.toArray(String[]::new));
  }

  static Recording open(MatVariables variables, VariableChoices choices) {
    MatArray emg = variables.matrix("emg").orElseThrow();
    List<MatArray> chosen = choices.named().isEmpty() ? List.of(emg) : choices.named();
    List<ArrayColumns> electrodes =
        chosen.stream().map(matrix -> ArrayColumns.take(matrix, 0)).toList();
    double rateHz =
        choices.statedRate("frequency").orElseGet(() -> usualRate(variables, emg, choices));
    Signal signal = choices.signal(rateHz, electrodes);
    long rows = electrodes.get(0).rows();
    MatArray codes =
        choices
            .labelName()
            .map(name -> choices.require(name, Hints.LABEL_COLUMN))
            .or(() -> movements(variables))
            .orElseThrow();
    ArrayColumns range = choices.labelTrack(codes, rows);
    TakeLabels labels =
        MOVEMENTS.contains(codes.name()) ? named(range, variables) : TakeLabels.numbers(range);
    List<ArrayColumns> others =
        choices.auxiliaries(electrodes, signal, VariableChoices.slack(rows));
    Map<String, String> tags = new HashMap<>();
    number(variables, "S", "subject", "subj").ifPresent(person -> tags.put("person", person));
    number(variables, "D", "daytesting").ifPresent(day -> tags.put("day", day));
    return new MatRecording(
        choices.name(),
        "ninapro",
        signal,
        electrodes,
        1,
        labels,
        others,
        Map.copyOf(tags),
        choices.notices());
  }

  /** Some databases count movements from 1 in every exercise, so a name carries both numbers. */
  private static TakeLabels named(ArrayColumns range, MatVariables variables) {
    String stem =
        number(variables, "E", "exercise").map(exercise -> "e" + exercise).orElse("") + "m";
    return new TakeLabels(
        Optional.of(range),
        (layer, row, code) -> {
          if (code == 0) {
            return "rest";
          }
          return code > 0 && Float.isFinite(code) ? stem + TakeLabels.text(code) : "";
        });
  }

  /** A variable's number, or else the one after a letter in a name such as S1_A1_E2.mat. */
  private static Optional<String> number(MatVariables variables, String letter, String... names) {
    Matcher inName =
        Pattern.compile("(?:^|_)" + letter + "(\\d+)[_.]")
            .matcher(String.valueOf(variables.path().getFileName()));
    return variables
        .scalar(names)
        .map(TakeLabels::text)
        .or(() -> inName.results().findFirst().map(found -> found.group(1)));
  }

  private static double usualRate(MatVariables variables, MatArray emg, VariableChoices choices) {
    int channels = ArrayColumns.take(emg, 0).columns();
    int accelerometers =
        variables.matrix("acc").map(acc -> ArrayColumns.take(acc, 0).columns()).orElse(0);
    if (variables.matrix("regrasp").isPresent()) {
      return assume(1926, "DB10", choices);
    }
    if (channels == 10 && accelerometers == 0) {
      return assume(100, "DB1", choices);
    }
    if (channels == 16 && accelerometers == 3) {
      return assume(200, "DB5", choices);
    }
    if (channels == 12 || (channels >= 10 && accelerometers >= 3 * 10)) {
      return assume(2000, "DB2 to DB4 and DB6 to DB8", choices);
    }
    throw choices.refusal(
        "it states no rate, and " + emg + " fits no NinaPro database; give --rate in hertz");
  }

  private static double assume(int rateHz, String databases, VariableChoices choices) {
    choices.notice(
        "no rate is stated; took "
            + rateHz
            + " Hz, as in NinaPro "
            + databases
            + "; --rate overrides it");
    return rateHz;
  }
}
