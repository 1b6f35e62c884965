package org.efferent.decoder.classic.proportional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.FloatTensors;
import org.efferent.decoder.classic.StandardisedSample;
import org.efferent.decoder.classic.scaling.Standardiser;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;

/** Sorts the examples into classes by their targets, and finds the classes' shared covariance. */
final class SimultaneousFitting {
  /** Targets are rounded to this many steps each way from rest. */
  private static final int LEVELS = 4;

  /** A rounded target with fewer windows is only passed through, and joins its direction's. */
  private static final int LEAST_WINDOWS = 8;

  private static final int MOST_RESTS = 32;
  private static final int WINDOWS_A_REST = 40;
  private static final int MOST_CLASSES = 600;
  private static final double VARIANCE_FLOOR = 1e-4;

  /** Made-up pairs are off by about this share of the spread between the recorded classes. */
  private static final double PAIR_UNCERTAINTY = 0.02;

  private final Simultaneous.Config settings;
  private final Training training;
  private final StandardisedSample sample;
  private final Standardiser features;
  private final Standardiser targets;
  private final int width;
  private final double[][] truths;

  SimultaneousFitting(Simultaneous.Config settings, Training training, StandardisedSample sample) {
    this.settings = settings;
    this.training = training;
    this.sample = sample;
    width = training.input().width();
    features = Standardiser.load(Standardiser.FEATURES, sample.scalings(), width);
    targets = Standardiser.load(Standardiser.TARGETS, sample.scalings(), training.truth().width());
    truths =
        Arrays.stream(sample.targets()).map(row -> restored(targets, row)).toArray(double[][]::new);
  }

  Parameters fit() {
    List<EffortClass> classes = new ArrayList<>();
    double[][] covariance = new double[width][width];
    Map<List<Integer>, List<Integer>> groups = groups();
    int examples = groups.values().stream().mapToInt(List::size).sum();
    groups.forEach(
        (levels, rows) -> {
          double[] centre = mean(sample.features(), rows);
          rows.forEach(
              row -> addSpread(covariance, sample.features()[row], centre, 1.0 / examples));
          List<Integer> direction = direction(levels);
          double[] target = mean(truths, rows);
          Arrays.setAll(target, axis -> direction.get(axis) == 0 ? 0 : target[axis]);
          classes.add(new EffortClass(direction, target, restored(features, centre), 0));
        });
    shrink(covariance);

    MadeUpClasses madeUp =
        new MadeUpClasses(new SignalSums(training.input()), rest(classes), classes);
    List<EffortClass> pairs = settings.combine() ? madeUp.pairs(settings.grade()) : List.of();
    if (!pairs.isEmpty()) {
      double[][] centres =
          classes.stream().map(one -> standard(features, one.features())).toArray(double[][]::new);
      double[] middle = mean(centres, IntStream.range(0, centres.length).boxed().toList());
      for (double[] centre : centres) {
        addSpread(covariance, centre, middle, PAIR_UNCERTAINTY / centres.length);
      }
    }
    EffortClass rest = rest(classes);
    classes.addAll(stretches(rest, groups.getOrDefault(rest.direction(), List.of())));
    classes.addAll(madeUp.quieterRests());
    classes.addAll(pairs);
    classes.addAll(settings.grade() ? madeUp.lighterEfforts() : List.of());
    return store(classes, factor(covariance))
        .with(
            SimultaneousDecoding.MADE_UP,
            pairs.isEmpty() ? "" : "its combinations are made up; recorded ones decode better");
  }

  /** Rest looks different in each posture of the arm, so each stretch of it is a class too. */
  private List<EffortClass> stretches(EffortClass rest, List<Integer> rows) {
    int parts = Math.min(MOST_RESTS, rows.size() / WINDOWS_A_REST);
    return IntStream.range(0, parts)
        .mapToObj(
            part -> rows.subList(part * rows.size() / parts, (part + 1) * rows.size() / parts))
        .map(part -> restored(features, mean(sample.features(), part)))
        .map(centre -> new EffortClass(rest.direction(), rest.target(), centre, 0))
        .toList();
  }

  /** The examples' rows, by their rounded targets. */
  private Map<List<Integer>, List<Integer>> groups() {
    double[] ranges = new double[targets.width()];
    for (double[] truth : truths) {
      Arrays.setAll(ranges, axis -> Math.max(ranges[axis], Math.abs(truth[axis])));
    }
    Map<List<Integer>, List<Integer>> rounded = new LinkedHashMap<>();
    for (int row = 0; row < truths.length; row++) {
      double[] truth = truths[row];
      List<Integer> levels =
          IntStream.range(0, ranges.length)
              .mapToObj(axis -> level(truth[axis], ranges[axis]))
              .toList();
      rounded.computeIfAbsent(levels, key -> new ArrayList<>()).add(row);
    }
    Map<List<Integer>, List<Integer>> groups = new LinkedHashMap<>();
    rounded.forEach(
        (levels, rows) -> {
          List<Integer> firmest = direction(levels).stream().map(sign -> sign * LEVELS).toList();
          groups
              .computeIfAbsent(
                  rows.size() < LEAST_WINDOWS ? firmest : levels, key -> new ArrayList<>())
              .addAll(rows);
        });
    groups.values().removeIf(rows -> rows.size() < LEAST_WINDOWS);
    if (groups.size() > MOST_CLASSES) {
      throw new RefusedException(
          "the targets take %d combinations of efforts, beyond its limit of %d; cue fewer, or use"
              + " efferent.decoder.ridge",
          groups.size(), MOST_CLASSES);
    }
    return groups;
  }

  private static int level(double target, double range) {
    return range > 0 ? (int) Math.rint(LEVELS * target / range) : 0;
  }

  private static List<Integer> direction(List<Integer> levels) {
    return levels.stream().map(Integer::signum).toList();
  }

  private static EffortClass rest(List<EffortClass> classes) {
    return classes.stream()
        .filter(one -> one.moving() == 0 && classes.size() > 1)
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "it needs %d windows of rest, where every target is 0, and as many of a"
                        + " movement; record both for longer",
                    LEAST_WINDOWS));
  }

  /** Adds to the lower triangle only. */
  private static void addSpread(
      double[][] covariance, double[] row, double[] centre, double weight) {
    double[] gap = new double[row.length];
    Arrays.setAll(gap, i -> row[i] - centre[i]);
    for (int i = 0; i < gap.length; i++) {
      double scaled = weight * gap[i];
      double[] sums = covariance[i];
      for (int j = 0; j <= i; j++) {
        sums[j] += scaled * gap[j];
      }
    }
  }

  private void shrink(double[][] covariance) {
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < i; j++) {
        covariance[i][j] *= 1 - settings.shrinkage();
      }
      covariance[i][i] += VARIANCE_FLOOR;
    }
  }

  private float[] factor(double[][] covariance) {
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < i; j++) {
        covariance[j][i] = covariance[i][j];
      }
    }
    RealMatrix lower =
        new CholeskyDecomposition(new Array2DRowRealMatrix(covariance, false)).getL();
    float[] packed = new float[width * (width + 1) / 2];
    int at = 0;
    for (int i = 0; i < width; i++) {
      for (int j = 0; j <= i; j++) {
        packed[at++] = (float) lower.getEntry(i, j);
      }
    }
    return packed;
  }

  private Parameters store(List<EffortClass> classes, float[] factor) {
    double[][] centres = new double[classes.size()][width];
    double[][] efforts = new double[classes.size()][];
    for (int k = 0; k < centres.length; k++) {
      SimultaneousDecoding.whiten(
          factor, standard(features, classes.get(k).features()), centres[k]);
      efforts[k] = standard(targets, classes.get(k).target());
    }
    return sample
        .scalings()
        .with(SimultaneousDecoding.FACTOR, Tensor.of(factor))
        .with(SimultaneousDecoding.CENTRES, FloatTensors.of(centres, width))
        .with(SimultaneousDecoding.EFFORTS, FloatTensors.of(efforts, targets.width()))
        .with(
            SimultaneousDecoding.REST,
            FloatTensors.of(standard(targets, new double[targets.width()])))
        .with(
            SimultaneousDecoding.LOG_PRIORS,
            FloatTensors.of(classes.stream().mapToDouble(EffortClass::logPrior).toArray()));
  }

  private static double[] mean(double[][] table, List<Integer> rows) {
    double[] mean = new double[table[0].length];
    for (int row : rows) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += table[row][i] / rows.size();
      }
    }
    return mean;
  }

  private static double[] restored(Standardiser scaling, double[] row) {
    return IntStream.range(0, row.length).mapToDouble(i -> scaling.restore(i, row[i])).toArray();
  }

  private static double[] standard(Standardiser scaling, double[] row) {
    return scaling.standardise(FloatTensors.of(row).values());
  }
}
