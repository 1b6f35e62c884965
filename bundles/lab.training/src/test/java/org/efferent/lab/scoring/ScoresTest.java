package org.efferent.lab.scoring;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.engine.json.Json;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds measures against scikit-learn. */
class ScoresTest {

  @ParameterizedTest
  @EnumSource(names = {"CLASSES", "ACTIVATIONS", "TRAJECTORY"})
  void measuresMatchScikitLearn(Kind kind) throws IOException {
    Map<String, Object> reference = read("metrics.json");
    Scores scores = scores(kind, reference);
    Map<?, ?> expected = (Map<?, ?>) requireNonNull(reference.get(kind.name()));

    assertThat(expected).isNotEmpty();
    expected.forEach(
        (measure, values) -> {
          assertThat(
                  scores.outputs().stream().mapToDouble(o -> at(o.measures(), measure)).toArray())
              .as("%s", measure)
              .containsExactly(numbers(values), within(1e-12));
          assertThat(at(scores.measures(), measure))
              .isCloseTo(Arrays.stream(numbers(values)).average().orElseThrow(), within(1e-12));
        });
  }

  @Test
  void accuracyAndConfusionMatchScikitLearn() throws IOException {
    Map<String, Object> reference = read("metrics.json");
    Scores scores = scores(Kind.CLASSES, reference);

    assertThat(at(scores.measures(), "accuracy")).isEqualTo(at(reference, "accuracy"));
    assertThat(scores.confusion().get(0).counts().stream().map(row -> row.subList(0, 4)).toList())
        .isEqualTo(reference.get("confusion"));
  }

  private static Scores scores(Kind kind, Map<String, Object> reference) {
    List<?> truths = list(reference.get("truth"));
    List<TestOutcome.Decision> decisions = new ArrayList<>();
    for (int i = 0; i < truths.size(); i++) {
      float[] decoded = floats(list(reference.get("scores")).get(i));
      decisions.add(
          new TestOutcome.Decision(floats(truths.get(i)), decoded, Decisions.chosen(decoded), i));
    }
    return new Scores(
        Signal.named(kind, 1, List.of("a", "b", "c", "d")),
        new TestOutcome(decisions, new CommandResponses.Tally()));
  }

  private static Map<String, Object> read(String name) throws IOException {
    try (InputStream in = ScoresTest.class.getResourceAsStream("/" + name)) {
      return Json.readObject(in.readAllBytes());
    }
  }

  private static double at(Map<?, ?> map, Object key) {
    return ((Number) requireNonNull(map.get(key))).doubleValue();
  }

  private static List<?> list(@Nullable Object value) {
    return (List<?>) requireNonNull(value);
  }

  private static double[] numbers(@Nullable Object values) {
    return list(values).stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
  }

  private static float[] floats(Object values) {
    double[] numbers = numbers(values);
    float[] floats = new float[numbers.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) numbers[i];
    }
    return floats;
  }
}
