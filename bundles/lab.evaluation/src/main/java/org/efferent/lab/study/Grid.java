package org.efferent.lab.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Member;
import org.efferent.api.training.Progress;
import org.efferent.lab.Evaluation;
import org.efferent.lab.Evaluator;
import org.efferent.lab.Study;
import org.efferent.support.Messages;

/** The cells of a design, and what has become of each. */
public final class Grid {
  private static final int MOST_CELLS = 10_000;

  private final Design design;
  private final Map<String, Study> people;
  private final Evaluator evaluator;
  private final Progress progress;
  private final List<Cell> cells = new ArrayList<>();
  private final Map<Cell, Evaluation> results = new HashMap<>();
  private final Map<Cell, String> failures = new HashMap<>();

  /** Divides the takes and checks every variant, without reading a sample. */
  public Grid(Design design, Map<Path, Member> takes, Evaluator evaluator, Progress progress) {
    this.design = design;
    this.evaluator = evaluator;
    this.progress = progress;
    people = design.people(takes);
    long count = (long) people.size() * design.variants().size();
    if (count > MOST_CELLS) {
      throw new RefusedException(
          "the grid has %d cells, beyond the limit of %d; give fewer people or values",
          count, MOST_CELLS);
    }
    evaluator.check(List.copyOf(people.values()));
  }

  /** Lays out the cells for a study that is kept nowhere, so that they need no keys. */
  public void runUnsaved() throws IOException {
    for (String person : people.keySet()) {
      design.variants().forEach(variant -> cells.add(new Cell(person, variant.name(), "")));
    }
    evaluateMissing(Optional.empty());
  }

  /**
   * Lays out the cells, and takes the results that a store has for them.
   *
   * @param build identifies the code that evaluates
   */
  public void resume(Store store, String build) throws IOException {
    layOut(people.keySet(), build);
    missing().forEach(cell -> collect(cell, store));
    progress.report("reused " + results.size() + " of " + cells.size() + " cells");
  }

  /** Evaluates the missing cells in this process. */
  public void run(Store store) throws IOException {
    evaluateMissing(Optional.of(store));
  }

  /** Evaluates one cell that another process laid out, or refuses. */
  public void runOnly(Cell cell, Store store, String build) throws IOException {
    Study study = people.get(cell.person());
    if (study != null) {
      layOut(Set.of(cell.person()), build);
    }
    if (study == null || !cells.contains(cell)) {
      throw new RefusedException(
          "the recordings, a stage's file or a plug-in changed after submission; run the study again");
    }
    if (store.find(cell).isEmpty()) {
      store.keep(cell, evaluator.load(study, progress).apply(cell.variant()));
    }
  }

  /** What the cells have shown. */
  public Findings findings() {
    return new CellMerger(design, cells, results, failures).findings();
  }

  /** The same as one evaluation, if all cells had the same folds and any has a result. */
  public Optional<Evaluation> asEvaluation() {
    return new CellMerger(design, cells, results, failures).evaluation();
  }

  private void layOut(Set<String> some, String build) throws IOException {
    Map<String, String> variants = new LinkedHashMap<>();
    for (Variant variant : design.variants()) {
      variants.put(variant.name(), ContentDigest.ofVariant(variant));
    }
    int read = 0;
    for (String person : some) {
      progress.advance("Reading", read++, some.size(), person);
      Study study = Objects.requireNonNull(people.get(person));
      try {
        String data = ContentDigest.ofData(study);
        variants.forEach(
            (name, variant) -> {
              String key =
                  new ContentDigest().json(List.of(build, design.read(), data, variant)).hex();
              cells.add(new Cell(person, name, key));
            });
      } catch (RefusedException unreadable) {
        List<Cell> lost = variants.keySet().stream().map(v -> new Cell(person, v, "")).toList();
        cells.addAll(lost);
        lost.forEach(cell -> fail(cell, Messages.cause(unreadable)));
      }
    }
    progress.advance("Reading", read, read, "");
  }

  private void evaluateMissing(Optional<Store> store) throws IOException {
    for (Map.Entry<String, Study> person : people.entrySet()) {
      List<Cell> own = missing().stream().filter(c -> c.person().equals(person.getKey())).toList();
      if (!own.isEmpty()) {
        evaluate(person.getValue(), own, store);
      }
    }
    advance("");
  }

  /** A person's recordings are loaded once, and let go when this returns. */
  private void evaluate(Study study, List<Cell> own, Optional<Store> store) throws IOException {
    Progress within =
        new Progress() {
          @Override
          public void advance(String task, long done, long total, String detail) {
            Grid.this.advance((own.get(0).person() + " " + detail).strip());
          }

          @Override
          public void report(String line) {
            progress.report(line);
          }
        };
    Optional<Function<String, Evaluation>> loaded =
        attempt(own, () -> evaluator.load(study, within));
    for (Cell cell : own) {
      Optional<Evaluation> result =
          loaded.flatMap(data -> attempt(List.of(cell), () -> data.apply(cell.variant())));
      if (result.isPresent() && store.isPresent()) {
        store.get().keep(cell, result.get());
      }
      result.ifPresent(evaluation -> accept(cell, evaluation));
    }
  }

  private <T> Optional<T> attempt(List<Cell> atStake, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException | OutOfMemoryError | LinkageError failure) {
      // A stage may have passed an interruption off as a failure of its own.
      advance("");
      String reason =
          failure instanceof OutOfMemoryError
              ? "out of memory; allow more, as in EFFERENT_JAVA_OPTS=-Xmx4g"
              : Messages.cause(failure);
      atStake.forEach(cell -> fail(cell, reason));
      return Optional.empty();
    }
  }

  /** Over many people only the measures are reported, so curves and traces stay on disk. */
  private void accept(Cell cell, Evaluation evaluation) {
    results.put(cell, design.eachPerson() ? CellMerger.measuresOf(evaluation) : evaluation);
  }

  boolean collect(Cell cell, Store store) {
    Optional<Evaluation> found = store.find(cell);
    found.ifPresent(evaluation -> accept(cell, evaluation));
    return found.isPresent();
  }

  void fail(Cell cell, String reason) {
    failures.put(cell, reason);
  }

  void advance(String detail) {
    progress.advance("Evaluating", results.size() + failures.size(), cells.size(), detail);
  }

  List<Cell> missing() {
    return cells.stream().filter(c -> !results.containsKey(c) && !failures.containsKey(c)).toList();
  }

  Design design() {
    return design;
  }
}
