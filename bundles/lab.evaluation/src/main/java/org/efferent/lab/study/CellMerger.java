package org.efferent.lab.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.efferent.lab.Evaluation;
import org.efferent.lab.evaluation.PairedComparisons;
import org.efferent.lab.scoring.Residuals;

/** Joins the results of cells, in the grid's order whatever the order in which they finished. */
record CellMerger(
    Design design, List<Cell> cells, Map<Cell, Evaluation> results, Map<Cell, String> failures) {

  /** A cell's evaluation, less all that {@link #findings} leaves out. */
  static Evaluation measuresOf(Evaluation cell) {
    Evaluation.Result all = cell.profiles().get(0);
    Evaluation.Result bare =
        new Evaluation.Result(
            all.name(),
            List.of(),
            all.decisions(),
            all.measures(),
            List.of(),
            List.of(),
            List.of(),
            List.of());
    return with(cell, List.of(bare), List.of(), cell.notes());
  }

  Optional<Evaluation> evaluation() {
    if (design.eachPerson() || results.isEmpty()) {
      return Optional.empty();
    }
    Evaluation first = finished().get(0);
    List<Evaluation.Result> all = finished().stream().map(e -> e.profiles().get(0)).toList();
    return Optional.of(
        with(
            first,
            all,
            PairedComparisons.of(all, first.measure()),
            notes(first.folds().size(), "folds")));
  }

  Findings findings() {
    Optional<Evaluation> first = finished().stream().findFirst();
    String measure = first.map(Evaluation::measure).orElse("accuracy");
    List<String> people =
        design.eachPerson() ? cells.stream().map(Cell::person).distinct().toList() : List.of();
    List<Findings.Score> scores = cells.stream().map(this::score).toList();
    List<Findings.Summary> summaries = new ArrayList<>();
    Map<String, List<Map<String, Double>>> byPerson = new LinkedHashMap<>();
    for (Variant variant : design.variants()) {
      List<Map<String, Double>> own =
          scores.stream()
              .filter(s -> s.variant().equals(variant.name()))
              .map(Findings.Score::measures)
              .toList();
      if (own.stream().anyMatch(measures -> !measures.isEmpty())) {
        byPerson.put(variant.name(), own);
      }
      summaries.add(summary(variant, own));
    }
    Optional<Evaluation> undivided = evaluation();
    return new Findings(
        Evaluation.VERSION,
        first.map(Evaluation::kind).orElse(""),
        first.map(Evaluation::split).orElse(design.split()),
        design.seed(),
        design.whole(),
        people,
        measure,
        summaries,
        scores,
        undivided
            .map(Evaluation::comparisons)
            .orElseGet(() -> PairedComparisons.of(byPerson, measure)),
        undivided.map(Evaluation::notes).orElseGet(() -> notes(people.size(), "people")));
  }

  private List<Evaluation> finished() {
    return cells.stream().filter(results::containsKey).map(results::get).toList();
  }

  private Findings.Score score(Cell cell) {
    Optional<Evaluation.Result> result =
        Optional.ofNullable(results.get(cell)).map(found -> found.profiles().get(0));
    return new Findings.Score(
        cell.person(),
        cell.variant(),
        cell.key(),
        result.map(Evaluation.Result::decisions).orElse(0),
        result.map(Evaluation.Result::measures).orElse(Map.of()),
        failures.getOrDefault(cell, ""));
  }

  private static Findings.Summary summary(Variant variant, List<Map<String, Double>> people) {
    Map<String, Double> mean = new LinkedHashMap<>();
    Map<String, Double> sd = new LinkedHashMap<>();
    for (String key : people.stream().flatMap(p -> p.keySet().stream()).distinct().toList()) {
      double[] values =
          people.stream()
              .map(p -> p.get(key))
              .filter(Objects::nonNull)
              .mapToDouble(v -> v)
              .toArray();
      mean.put(key, Arrays.stream(values).average().orElseThrow());
      if (values.length > 1) {
        sd.put(key, Math.sqrt(Residuals.variance(values) * values.length / (values.length - 1)));
      }
    }
    int count = (int) people.stream().filter(person -> !person.isEmpty()).count();
    return new Findings.Summary(
        variant.name(), variant.profile(), variant.settings(), count, mean, sd);
  }

  /** Each note once, with the people whose cells have it. */
  private List<String> cellNotes() {
    Map<String, Set<String>> whose = new LinkedHashMap<>();
    for (Cell cell : cells) {
      Evaluation result = results.get(cell);
      for (String note : result == null ? List.<String>of() : result.notes()) {
        whose.computeIfAbsent(note, n -> new LinkedHashSet<>()).add(cell.person());
      }
    }
    List<String> notes = new ArrayList<>();
    whose.forEach(
        (note, people) ->
            notes.add(design.eachPerson() ? String.join(", ", people) + ": " + note : note));
    return notes;
  }

  private List<String> notes(int pairs, String paired) {
    List<String> notes = cellNotes();
    int variants = design.variants().size();
    if (variants > 1 && !results.isEmpty()) {
      PairedComparisons.tooFew(pairs, paired).ifPresent(notes::add);
    }
    if (variants > 1 && design.variants().stream().anyMatch(v -> !v.settings().isEmpty())) {
      notes.add(
          "The best of these "
              + variants
              + " variants is chosen on test scores, so its score"
              + " flatters it; report its score on other people or recordings.");
    }
    if (finished().stream().map(Evaluation::kind).distinct().count() > 1) {
      notes.add("The people have different kinds of truth, so their measures do not compare.");
    }
    if (design.eachPerson() && !failures.isEmpty()) {
      notes.add(
          "Means and comparisons leave out failed cells, so they may cover different people.");
    }
    for (Cell cell : cells) {
      if (failures.containsKey(cell)) {
        String place = design.eachPerson() ? cell.person() + ", " + cell.variant() : cell.variant();
        notes.add("Failed: " + place + ": " + failures.get(cell));
      }
    }
    return notes;
  }

  private static Evaluation with(
      Evaluation method,
      List<Evaluation.Result> results,
      List<Evaluation.Comparison> comparisons,
      List<String> notes) {
    return new Evaluation(
        method.version(),
        method.kind(),
        method.split(),
        method.seed(),
        method.whole(),
        method.folds(),
        method.measure(),
        results,
        comparisons,
        notes);
  }
}
