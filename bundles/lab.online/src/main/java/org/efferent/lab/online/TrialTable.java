package org.efferent.lab.online;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.efferent.lab.DecisionFile;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** A result as CSV. Every test has the same columns, so that the rows of many can be stacked. */
final class TrialTable {
  private static final List<String> OF_TEST =
      List.of("participant", "name", "test", "started", "complete", "decoder", "model", "outputs");
  private static final List<String> OF_TRIAL =
      List.of(
          ("trial startSample condition completed onsetSeconds selectionSeconds completionSeconds"
                  + " decisions correct accuracy pathEfficiency overshoots distance width"
                  + " difficultyBits throughput durationSeconds firstMovementSeconds pathLength"
                  + " centreDistance repeats leftOut switches")
              .split(" ", -1));

  /** The Motion Test's count of decisions has a measure's name, so all of them get a prefix. */
  private static final List<String> OF_SETTINGS =
      Stream.of(TestKind.values())
          .flatMap(kind -> kind.settings().stream())
          .map(Setting::key)
          .distinct()
          .toList();

  private static final List<String> OF_COMPARISON = List.of("name", "contender", "place", "order");

  private TrialTable() {}

  static String of(Map<String, Object> result) {
    List<Stream<String>> rows = new ArrayList<>();
    Map<?, ?> settings = result.get("settings") instanceof Map<?, ?> given ? given : Map.of();
    Map<?, ?> comparison = result.get("comparison") instanceof Map<?, ?> part ? part : Map.of();
    rows.add(
        Stream.of(
                OF_TEST.stream(),
                OF_TRIAL.stream(),
                OF_SETTINGS.stream().map("setting."::concat),
                OF_COMPARISON.stream().map("comparison."::concat))
            .flatMap(part -> part));
    for (Object trial : (List<?>) result.getOrDefault("trials", List.of())) {
      rows.add(
          Stream.of(
                  cells(result, OF_TEST),
                  cells((Map<?, ?>) trial, OF_TRIAL),
                  cells(settings, OF_SETTINGS),
                  cells(comparison, OF_COMPARISON))
              .flatMap(part -> part));
    }
    return rows.stream()
        .map(row -> row.collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  private static Stream<String> cells(Map<?, ?> values, List<String> keys) {
    return keys.stream().map(key -> cell(values.get(key)));
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return DecisionFile.cell(
          items.stream().map(String::valueOf).collect(Collectors.joining("; ")));
    }
    return value instanceof Double number
        ? Messages.number(number)
        : DecisionFile.cell(Objects.toString(value, ""));
  }
}
