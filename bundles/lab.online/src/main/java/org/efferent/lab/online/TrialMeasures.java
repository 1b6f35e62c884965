package org.efferent.lab.online;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sums up trials. A measure that no trial has is left out, never given as zero. */
final class TrialMeasures {
  static final String CONDITION = "condition";
  static final String COMPLETED = "completed";
  private static final String BITS = "difficultyBits";
  private static final String TIME = "completionSeconds";

  private TrialMeasures() {}

  static double round(double value) {
    return Math.round(value * 1e6) / 1e6;
  }

  static double seconds(double ms) {
    return round(ms / 1000);
  }

  /**
   * The completion rate, and the mean of each named measure and of the switches, over the trials
   * that have it.
   */
  static Map<String, Object> of(List<Map<String, Object>> trials, String... keys) {
    Map<String, Object> measures = new LinkedHashMap<>();
    measures.put("trials", trials.size());
    trials.stream()
        .mapToDouble(trial -> Boolean.TRUE.equals(trial.get(COMPLETED)) ? 1 : 0)
        .average()
        .ifPresent(rate -> measures.put("completionRate", round(rate)));
    for (String key : Stream.concat(Stream.of(keys), Stream.of("switches")).toList()) {
      values(trials, key).average().ifPresent(mean -> measures.put(key, round(mean)));
    }
    return measures;
  }

  /** A task's measures for each condition. */
  static List<Map<String, Object>> byCondition(Task task, List<Map<String, Object>> trials) {
    Map<String, List<Map<String, Object>>> groups = new TreeMap<>();
    for (Map<String, Object> trial : trials) {
      groups
          .computeIfAbsent(String.valueOf(trial.get(CONDITION)), c -> new ArrayList<>())
          .add(trial);
    }
    List<Map<String, Object>> conditions = new ArrayList<>();
    groups.forEach(
        (condition, group) -> {
          Map<String, Object> row = new LinkedHashMap<>(Map.of(CONDITION, condition));
          row.putAll(task.measures(group));
          conditions.add(row);
        });
    return conditions;
  }

  /** The least-squares line of the conditions' times on their difficulties, if two differ. */
  static Map<String, Object> regression(List<Map<String, Object>> conditions) {
    List<Map<String, Object>> points =
        conditions.stream().filter(c -> c.containsKey(BITS) && c.containsKey(TIME)).toList();
    double[] bits = values(points, BITS).toArray();
    double[] times = values(points, TIME).toArray();
    Map<String, Object> line = new LinkedHashMap<>();
    if (differ(bits)) {
      double slope = scatter(bits, times) / scatter(bits, bits);
      line.put("interceptSeconds", round(mean(times) - slope * mean(bits)));
      line.put("slopeSecondsPerBit", round(slope));
      if (differ(times)) {
        line.put("rSquared", round(slope * scatter(bits, times) / scatter(times, times)));
      }
    }
    return line;
  }

  private static boolean differ(double[] values) {
    return DoubleStream.of(values).distinct().count() > 1;
  }

  private static double scatter(double[] x, double[] y) {
    double meanX = mean(x);
    double meanY = mean(y);
    return IntStream.range(0, x.length).mapToDouble(i -> (x[i] - meanX) * (y[i] - meanY)).sum();
  }

  private static double mean(double[] values) {
    return DoubleStream.of(values).average().orElseThrow();
  }

  private static DoubleStream values(List<Map<String, Object>> rows, String key) {
    return rows.stream()
        .flatMapToDouble(
            row ->
                row.get(key) instanceof Number number
                    ? DoubleStream.of(number.doubleValue())
                    : DoubleStream.empty());
  }
}
