package org.efferent.lab.online;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.efferent.lab.DecisionFile;
import org.efferent.support.Messages;

/** A result as CSV. Every test has the same columns, so that the rows of many can be stacked. */
final class TrialTable {
  private static final List<String> OF_TEST =
      List.of("participant", "name", "test", "started", "complete", "decoder", "model", "outputs");
  private static final List<String> OF_TRIAL =
      List.of(
          ("trial startSample condition completed onsetSeconds selectionSeconds completionSeconds"
                  + " decisions correct accuracy pathEfficiency overshoots distance width"
                  + " difficultyBits throughput")
              .split(" ", -1));

  private TrialTable() {}

  static String of(Map<String, Object> result) {
    List<Stream<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(OF_TEST.stream(), OF_TRIAL.stream()));
    for (Object trial : (List<?>) result.getOrDefault("trials", List.of())) {
      rows.add(Stream.concat(cells(result, OF_TEST), cells((Map<?, ?>) trial, OF_TRIAL)));
    }
    return rows.stream()
        .map(row -> row.collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  private static Stream<String> cells(Map<?, ?> values, List<String> keys) {
    return keys.stream()
        .map(
            key ->
                values.get(key) instanceof Double number
                    ? Messages.number(number)
                    : DecisionFile.cell(Objects.toString(values.get(key), "")));
  }
}
