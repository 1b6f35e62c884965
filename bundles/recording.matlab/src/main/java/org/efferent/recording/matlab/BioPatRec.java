package org.efferent.recording.matlab;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.recording.matlab.file.MatArray;
import org.efferent.recording.matlab.file.MatVariables;

/**
 * BioPatRec's {@code recSession}: samples x channels x movements, each movement a run of timed
 * contractions and rests. People follow a cue late, so only the middle of each is labelled.
 */
final class BioPatRec {
  private static final String SESSION = "recSession";
  private static final String SAMPLES = SESSION + ".tdata";
  private static final double CONTRACTION_MARGIN = 0.15;
  private static final double REST_MARGIN = 0.25;

  /** The cues of every movement, in samples. */
  private record Schedule(
      List<String> movements, double contraction, double rest, double repetitions)
      implements TakeLabels.Rule {
    @Override
    public String at(int layer, long row, float value) {
      double repetition = Math.floor((double) row / (contraction + rest));
      double start = repetition * (contraction + rest);
      if (repetition >= repetitions) {
        return "";
      }
      if (isCentral(row, start, contraction, CONTRACTION_MARGIN)) {
        return movements.get(layer);
      }
      return isCentral(row, start + contraction, rest, REST_MARGIN) ? "rest" : "";
    }

    private static boolean isCentral(long row, double start, double length, double margin) {
      return row >= Math.round(start + margin * length)
          && row < Math.round(start + (1 - margin) * length);
    }
  }

  private BioPatRec() {}

  static boolean recognises(MatVariables variables, Hints hints) {
    return variables.matrix(SAMPLES).isPresent()
        && hints.get(Hints.LABEL_COLUMN).isEmpty()
        && List.of(SESSION, SAMPLES).contains(hints.get(Hints.VARIABLE).orElse(SESSION));
  }

  static Recording open(MatVariables variables, VariableChoices choices) {
    MatArray samples = variables.matrix(SAMPLES).orElseThrow();
    List<ArrayColumns> electrodes = List.of(ArrayColumns.layer(samples, 0, 0));
    int layers = choices.takes(samples.count() / electrodes.get(0).span());
    double rateHz =
        choices
            .statedRate(SESSION + ".sF")
            .orElseThrow(() -> choices.refusal("recSession has no sF; give --rate in hertz"));
    List<String> movements =
        variables.texts(SESSION + ".mov").stream()
            .map(name -> name.equalsIgnoreCase("rest") ? "rest" : name)
            .toList();
    if (movements.size() < layers) {
      throw choices.refusal(
          "recSession.mov names "
              + movements.size()
              + " of the "
              + layers
              + " movements in tdata; name them all");
    }
    Schedule schedule =
        new Schedule(
            movements,
            seconds(variables, "cT", choices) * rateHz,
            seconds(variables, "rT", choices) * rateHz,
            variables.scalar(SESSION + ".nR").orElse(Double.POSITIVE_INFINITY));
    if (layers > 1) {
      choices.notice(
          "its " + layers + " movements were recorded apart, so a gap of 1 s stands between them");
    }
    return new MatRecording(
        choices.name(),
        "biopatrec",
        choices.signal(rateHz, electrodes),
        electrodes,
        layers,
        new TakeLabels(Optional.empty(), schedule),
        List.of(),
        Map.of(),
        choices.notices());
  }

  private static double seconds(MatVariables variables, String field, VariableChoices choices) {
    return variables
        .scalar(SESSION + "." + field)
        .filter(seconds -> seconds >= 0)
        .orElseThrow(
            () -> choices.refusal("recSession." + field + " is not a time; set it in seconds"));
  }
}
