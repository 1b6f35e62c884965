package org.efferent.lab.evaluation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.lab.Study;
import org.efferent.lab.offline.InParallel;
import org.efferent.lab.offline.LabelledTake;
import org.efferent.lab.offline.TrainingRecordings;
import org.efferent.lab.scoring.MovementTruth;
import org.efferent.lab.scoring.TestPass;

/** A study's recordings, cut into pieces and dealt into folds. */
final class Folds {
  private static final int USUAL_FOLDS = 5;
  private static final int MAX_FOLDS = 1000;

  private final Study study;
  private final Study.Split split;
  private final TrainingRecordings corpus;
  private final MovementTruth movements;
  private final List<Piece> pieces = new ArrayList<>();
  private final List<Set<String>> tested = new ArrayList<>();

  /** What is played from fresh state, with its truth and the group that it never leaves. */
  record Piece(RecordingExcerpt excerpt, LabelledTake take, String group) {}

  Folds(Study study, Progress progress) {
    this.study = study;
    RecordingGroups groups = new RecordingGroups(study);
    List<Path> paths = List.copyOf(study.recordings().keySet());
    List<Optional<String>> repetitions =
        paths.stream().map(path -> groups.tag(path, Study.Split.repetition)).toList();
    boolean byFile =
        study.whole() && !study.split().followsPaths() && repetitions.contains(Optional.empty());
    split = byFile ? Study.Split.file : study.split();
    int asked = asked(study);
    List<String> owners =
        paths.stream().map(p -> split.followsPaths() ? groups.of(p) : groups.name(p)).toList();
    List<RecordingExcerpt> files =
        InParallel.map(
            List.copyOf(study.recordings().entrySet()),
            "Loading",
            progress,
            file -> RecordingExcerpt.of(groups.name(file.getKey()), file.getValue()));
    requireDistinct(files);
    corpus = read(files, progress);
    movements = MovementTruth.of(corpus.truth());
    if (split == Study.Split.repetition) {
      cut(files, repetitions, asked);
    } else {
      for (int f = 0; f < files.size(); f++) {
        pieces.add(new Piece(files.get(f), corpus.takes().get(f), owners.get(f)));
      }
    }
    deal();
  }

  static int asked(Study study) {
    int asked = study.folds().orElse(USUAL_FOLDS);
    if (asked < 2 || asked > MAX_FOLDS) {
      throw new RefusedException("--folds is %d; give a number from 2 to %d", asked, MAX_FOLDS);
    }
    return asked;
  }

  /** Excerpts are in memory already, so their corpus keeps no copy. */
  static TrainingRecordings read(List<RecordingExcerpt> excerpts, Progress progress) {
    return TrainingRecordings.read(List.<Recording>copyOf(excerpts), new AtomicLong(), progress);
  }

  static void requireDistinct(List<RecordingExcerpt> files) {
    Map<Long, String> seen = new HashMap<>();
    for (RecordingExcerpt file : files) {
      String twin = seen.putIfAbsent(file.fingerprint(), file.name());
      if (twin != null) {
        throw new RefusedException(
            "%s has the same samples as %s, so a test could be trained on; leave one out",
            file.name(), twin);
      }
    }
  }

  /** A take that is tagged as one repetition stays whole, with the others of that number. */
  private void cut(
      List<RecordingExcerpt> files, List<Optional<String>> repetitions, int stretches) {
    List<RecordingExcerpt> excerpts = new ArrayList<>();
    List<String> owners = new ArrayList<>();
    for (int f = 0; f < files.size(); f++) {
      Optional<String> tagged = repetitions.get(f);
      List<RecordingExcerpt> parts = List.of(files.get(f));
      if (tagged.isEmpty()) {
        parts =
            corpus.truth().kind() == Kind.TRAJECTORY
                ? stretches(files.get(f), stretches)
                : files.get(f).repetitions(movements, corpus.takes().get(f));
      }
      excerpts.addAll(parts);
      parts.forEach(part -> owners.add(tagged.orElse(part.name())));
    }
    List<LabelledTake> takes = read(excerpts, Progress.NONE).takes();
    for (int e = 0; e < excerpts.size(); e++) {
      pieces.add(new Piece(excerpts.get(e), takes.get(e), owners.get(e)));
    }
  }

  /** A trajectory marks no repetitions, so equal stretches stand in for them. */
  private static List<RecordingExcerpt> stretches(RecordingExcerpt file, int wanted) {
    long rows = file.rows().size();
    int count = (int) Math.min(wanted, rows);
    return IntStream.range(0, count)
        .mapToObj(s -> file.cut((int) (rows * s / count), (int) (rows * (s + 1) / count)))
        .toList();
  }

  /** Groups with the same movements are shuffled and dealt in turn, which stratifies the folds. */
  private void deal() {
    Map<String, Set<String>> contents = new TreeMap<>();
    for (Piece piece : pieces) {
      if (Arrays.stream(piece.take.truths()).anyMatch(TestPass::tellsAnything)) {
        contents
            .computeIfAbsent(piece.group, g -> new TreeSet<>())
            .addAll(movements.in(piece.take));
      }
    }
    int count = count(contents);
    IntStream.range(0, count).forEach(fold -> tested.add(new LinkedHashSet<>()));
    Map<String, List<String>> strata = new TreeMap<>();
    contents.forEach(
        (group, moving) ->
            strata.computeIfAbsent(moving.toString(), s -> new ArrayList<>()).add(group));
    Random random = new Random(study.seed());
    int next = 0;
    for (List<String> stratum : strata.values()) {
      if (count < contents.size()) {
        Collections.shuffle(stratum, random);
      }
      for (String group : stratum) {
        tested.get(next++ % count).add(group);
      }
    }
    Set<String> all = movementsIn(pieces);
    if (!all.isEmpty() && untrained().equals(all)) {
      throw new RefusedException(
          "no movement occurs in more than one %s, so none can be both trained and tested; %s",
          split, fix());
    }
  }

  /** No more folds than can each test every movement. One that occurs once cannot be helped. */
  private static int usualCount(Map<String, Set<String>> contents) {
    Map<String, Integer> repetitions = new HashMap<>();
    contents.values().forEach(moving -> moving.forEach(m -> repetitions.merge(m, 1, Integer::sum)));
    return repetitions.values().stream()
        .filter(count -> count > 1)
        .reduce(Math.min(USUAL_FOLDS, contents.size()), Math::min);
  }

  private int count(Map<String, Set<String>> contents) {
    int groups = contents.size();
    if (groups < 2) {
      throw new RefusedException(
          "the data hold only one %s, and a split needs two; %s", split, fix());
    }
    int count = study.folds().orElse(split.followsPaths() ? groups : usualCount(contents));
    if (count > groups) {
      throw new RefusedException(
          "--folds %d is more than the %d that a split by %s can make; lower it, or add recordings",
          count, groups, split);
    }
    return count;
  }

  private String fix() {
    return switch (split) {
      case repetition -> "record each movement at least twice, with rest between";
      case file -> study.whole() ? "add recordings" : "add recordings, or use --split repetition";
      case day, person ->
          "give each " + split + " a folder, or find it in the paths with --group PATTERN";
    };
  }

  /** The movements that some fold tests without having trained on them. */
  Set<String> untrained() {
    Set<String> untrained = new TreeSet<>();
    for (int fold = 0; fold < size(); fold++) {
      Set<String> missing = movementsIn(test(fold));
      missing.removeAll(movementsIn(training(fold)));
      untrained.addAll(missing);
    }
    return untrained;
  }

  private Set<String> movementsIn(List<Piece> some) {
    Set<String> names = new TreeSet<>();
    some.forEach(piece -> names.addAll(movements.in(piece.take)));
    return names;
  }

  int size() {
    return tested.size();
  }

  Study.Split split() {
    return split;
  }

  /** All the recordings. It is for scoring: nothing is fitted to it. */
  TrainingRecordings corpus() {
    return corpus;
  }

  List<List<String>> groups() {
    return tested.stream().map(List::copyOf).toList();
  }

  List<Piece> test(int fold) {
    return pieces.stream().filter(piece -> tested.get(fold).contains(piece.group)).toList();
  }

  List<Piece> training(int fold) {
    return pieces.stream().filter(piece -> !tested.get(fold).contains(piece.group)).toList();
  }
}
