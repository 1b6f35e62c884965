package org.efferent.decoder.classic.proportional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes up the combinations and the lighter efforts that a calibration lacks. */
final class MadeUpClasses {
  /** The two movements' amplitudes in a pair, as shares of those when each is made alone. */
  private static final double[][] PAIR_GAINS = {{1, 1}, {1, 0.5}, {0.5, 1}, {0.6, 0.6}};

  /** Real pairs lie between the sum of two signals and the mean of their features. */
  private static final double SUMMED_SHARE = 0.5;

  private static final double[] LIGHTER_GAINS = {0.2, 0.4};

  /** Repetitions of one cue vary, so two thirds of the usual amplitude already counts as full. */
  private static final double FULL_GAIN = 2.0 / 3;

  private static final double LIGHTER_LOG_PRIOR = -2.5;

  private static final double[] QUIETER_GAINS = {0.3, 0.55};

  private final SignalSums sums;
  private final EffortClass rest;
  private final List<List<EffortClass>> directions;

  MadeUpClasses(SignalSums sums, EffortClass rest, List<EffortClass> recorded) {
    this.sums = sums;
    this.rest = rest;
    Map<List<Integer>, List<EffortClass>> grouped =
        recorded.stream()
            .filter(one -> one.moving() > 0)
            .sorted(Comparator.comparingDouble(EffortClass::effort).reversed())
            .collect(
                Collectors.groupingBy(
                    EffortClass::direction, LinkedHashMap::new, Collectors.toList()));
    directions = List.copyOf(grouped.values());
  }

  /** Every pair of movements on different axes, or none if any combination was recorded. */
  List<EffortClass> pairs(boolean graded) {
    List<EffortClass> firm = directions.stream().map(efforts -> efforts.get(0)).toList();
    List<EffortClass> pairs = new ArrayList<>();
    if (firm.stream().anyMatch(one -> one.moving() > 1)) {
      return pairs;
    }
    for (int a = 0; a < firm.size(); a++) {
      for (int b = 0; b < a; b++) {
        EffortClass both = pair(sums, firm.get(a), firm.get(b), 1, 1);
        if (both.moving() == 2) {
          for (double[] gains : PAIR_GAINS) {
            pairs.add(pair(sums, firm.get(a), firm.get(b), gains[0], gains[1]));
          }
          if (graded) {
            pairs.addAll(lighter(both));
          }
        }
      }
    }
    return pairs;
  }

  /** Rest between cues is seldom as quiet as a long rest, which must not pass for a movement. */
  List<EffortClass> quieterRests() {
    return Arrays.stream(QUIETER_GAINS)
        .mapToObj(gain -> sums.of(rest.features(), gain, rest.features(), 0))
        .map(features -> new EffortClass(rest.direction(), rest.target(), features, 0))
        .toList();
  }

  /** Lighter efforts of whatever was recorded at one effort only. */
  List<EffortClass> lighterEfforts() {
    return directions.stream()
        .filter(efforts -> efforts.size() == 1)
        .flatMap(efforts -> lighter(efforts.get(0)).stream())
        .toList();
  }

  /** Two movements at once, at these shares of their own amplitudes. */
  static EffortClass pair(
      SignalSums sums, EffortClass a, EffortClass b, double gainA, double gainB) {
    double[] features = sums.of(a.features(), gainA, b.features(), gainB);
    for (int i = 0; i < features.length; i++) {
      double mean = (gainA * a.features()[i] + gainB * b.features()[i]) / (gainA + gainB);
      features[i] = SUMMED_SHARE * features[i] + (1 - SUMMED_SHARE) * mean;
    }
    int axes = a.target().length;
    return new EffortClass(
        IntStream.range(0, axes)
            .mapToObj(axis -> a.direction().get(axis) + b.direction().get(axis))
            .toList(),
        IntStream.range(0, axes).mapToDouble(axis -> a.target()[axis] + b.target()[axis]).toArray(),
        features,
        -Math.log(PAIR_GAINS.length));
  }

  /** The noise of rest stays as it is, while the contraction shrinks. */
  private List<EffortClass> lighter(EffortClass firm) {
    return Arrays.stream(LIGHTER_GAINS)
        .mapToObj(
            gain ->
                new EffortClass(
                    firm.direction(),
                    Arrays.stream(firm.target()).map(value -> value * gain / FULL_GAIN).toArray(),
                    sums.of(firm.features(), gain, rest.features(), Math.sqrt(1 - gain * gain)),
                    firm.logPrior() + LIGHTER_LOG_PRIOR))
        .toList();
  }
}
