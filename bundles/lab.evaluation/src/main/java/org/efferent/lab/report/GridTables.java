package org.efferent.lab.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.efferent.lab.DecisionFile;
import org.efferent.lab.report.Tables.Measure;
import org.efferent.lab.study.Findings;

/** A grid's figures as rows of text, of which the first is the heading. */
public final class GridTables {
  private static final int MOST_PAIRS_SHOWN = 15;

  private GridTables() {}

  /** A sentence on what the grid was. */
  public static String method(Findings findings) {
    return String.format(
        Locale.ROOT,
        "%d %s%s, split by %s%s, seed %d.",
        findings.cells().size(),
        findings.cells().size() == 1 ? "cell" : "cells",
        findings.people().isEmpty()
            ? ""
            : ", each within one of " + findings.people().size() + " people",
        findings.split(),
        findings.whole() ? ", each file one gesture" : "",
        findings.seed());
  }

  /** A row for each cell. */
  public static List<List<String>> cells(Findings findings) {
    Measure measure = Tables.headline(findings.measure());
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("person", "variant", measure.title(), "decisions"));
    for (Findings.Score cell : findings.cells()) {
      rows.add(
          List.of(
              findings.people().isEmpty() ? "all" : cell.person(),
              cell.variant(),
              cell.failure().isEmpty() ? measure.in(cell.measures()) : "failed",
              String.valueOf(cell.decisions())));
    }
    return rows;
  }

  /** A row for each variant, with the measure that they are compared by. */
  public static List<List<String>> variants(Findings findings) {
    return variants(findings, List.of(Tables.headline(findings.measure())));
  }

  private static List<List<String>> variants(Findings findings, List<Measure> measures) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        join(List.of("mean (SD) over people", "people"), measures.stream().map(Measure::title)));
    for (Findings.Summary variant : findings.variants()) {
      rows.add(
          join(
              List.of(variant.name(), String.valueOf(variant.people())),
              measures.stream().map(m -> m.in(variant.mean()) + " (" + m.in(variant.sd()) + ")")));
    }
    return rows;
  }

  /** The same for each measure in turn. */
  static List<List<List<String>>> variantsByMeasure(Findings findings) {
    return Tables.among(findings.variants().stream().map(Findings.Summary::mean).toList()).stream()
        .filter(measure -> !measure.key().equals(findings.measure()))
        .map(measure -> variants(findings, List.of(measure)))
        .toList();
  }

  /** A row for each pair of variants or, if they are many, for each pair with the best. */
  public static List<List<String>> comparisons(Findings findings) {
    String best =
        findings.variants().stream()
            .max(
                Comparator.comparingDouble(
                    v -> v.mean().getOrDefault(findings.measure(), Double.NEGATIVE_INFINITY)))
            .map(Findings.Summary::name)
            .orElse("");
    boolean few = findings.comparisons().size() <= MOST_PAIRS_SHOWN;
    return Tables.comparisons(
        findings.comparisons().stream()
            .filter(pair -> few || pair.first().equals(best) || pair.second().equals(best))
            .toList(),
        findings.measure());
  }

  /** Every cell as CSV, with a column for each varied setting and each measure. */
  public static String csv(Findings findings) {
    List<String> settings =
        findings.variants().stream()
            .flatMap(v -> v.settings().keySet().stream())
            .distinct()
            .toList();
    List<String> measures =
        findings.cells().stream().flatMap(c -> c.measures().keySet().stream()).distinct().toList();
    List<String> fixed = List.of("person", "variant", "profile", "decisions", "failure");
    StringBuilder text = new StringBuilder();
    text.append(
            String.join(
                ",",
                join(
                    fixed,
                    Stream.concat(settings.stream(), measures.stream()).map(DecisionFile::cell))))
        .append('\n');
    for (Findings.Score cell : findings.cells()) {
      Findings.Summary variant =
          findings.variants().stream()
              .filter(v -> v.name().equals(cell.variant()))
              .findFirst()
              .orElseThrow();
      List<String> words =
          join(
              List.of(
                  cell.person(),
                  cell.variant(),
                  variant.profile(),
                  String.valueOf(cell.decisions()),
                  cell.failure()),
              settings.stream().map(key -> variant.settings().getOrDefault(key, "")));
      List<String> row =
          join(
              words.stream().map(DecisionFile::cell).toList(),
              measures.stream().map(key -> Objects.toString(cell.measures().get(key), "")));
      text.append(String.join(",", row)).append('\n');
    }
    return text.toString();
  }

  private static List<String> join(List<String> first, Stream<String> rest) {
    return Stream.concat(first.stream(), rest).toList();
  }
}
