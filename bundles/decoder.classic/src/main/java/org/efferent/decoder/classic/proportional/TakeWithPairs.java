package org.efferent.decoder.classic.proportional;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.Kind;
import org.efferent.api.training.Example;
import org.efferent.api.training.Take;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.FloatTensors;
import org.efferent.support.Reservoir;

/**
 * A take of single movements, followed by made-up pairs of them. Adaptation that knew only the
 * single ones would take every pair for drift, and undo it.
 */
public final class TakeWithPairs implements Take {
  private static final int FRAMES_A_MOVEMENT = 30;
  private static final double GAIN = 0.8;
  private static final float FIRM = 0.6f;
  private static final float IDLE = 0.125f;

  private final Take recorded;
  private final List<Example> pairs;

  private TakeWithPairs(Take recorded, List<Example> pairs) {
    this.recorded = recorded;
    this.pairs = pairs;
  }

  /** The takes with pairs, or as they are unless their targets are signed and never combined. */
  public static List<Take> of(Training training) {
    List<Take> takes = training.takes();
    if (training.truth().kind() != Kind.TRAJECTORY
        || training.truth().channels().stream().noneMatch(axis -> axis.low() < 0)) {
      return takes;
    }
    Map<List<Integer>, Reservoir> pooled = movements(takes);
    if (pooled.keySet().stream().anyMatch(direction -> EffortClass.moving(direction) > 1)) {
      return takes;
    }
    SignalSums sums = new SignalSums(training.input());
    List<Take> extended = new ArrayList<>();
    for (Take take : takes) {
      Map<List<Integer>, Reservoir> own = movements(List.of(take));
      if (own.size() < pooled.size()) {
        // The takes are parts of one sitting, so one of them carries the pairs for all.
        List<Take> parts = new ArrayList<>(takes);
        parts.set(0, new TakeWithPairs(takes.get(0), pairs(sums, pooled)));
        return parts;
      }
      extended.add(new TakeWithPairs(take, pairs(sums, own)));
    }
    return extended;
  }

  /** Only what was recorded of one of those takes. */
  public static Take recorded(Take take) {
    return take instanceof TakeWithPairs extended ? extended.recorded : take;
  }

  @Override
  public String name() {
    return recorded.name();
  }

  @Override
  public void forEach(Visitor visitor) {
    recorded.forEach(visitor);
    pairs.forEach(pair -> visitor.visit(pair.frame(), pair.frame().length, pair.truth()));
  }

  /** An even sample of each direction's firm frames. */
  private static Map<List<Integer>, Reservoir> movements(List<Take> takes) {
    Map<List<Integer>, Reservoir> movements = new LinkedHashMap<>();
    for (Take take : takes) {
      take.forEach(
          (frame, length, truth) -> {
            if (length == frame.length
                && new Example(frame, truth).isKnown()
                && IntStream.range(0, truth.length).anyMatch(a -> Math.abs(truth[a]) >= FIRM)) {
              List<Integer> direction =
                  IntStream.range(0, truth.length)
                      .mapToObj(a -> Math.abs(truth[a]) < IDLE ? 0 : (int) Math.signum(truth[a]))
                      .toList();
              movements
                  .computeIfAbsent(direction, key -> new Reservoir(FRAMES_A_MOVEMENT))
                  .offer(frame, truth);
            }
          });
    }
    return movements;
  }

  private static List<Example> pairs(SignalSums sums, Map<List<Integer>, Reservoir> movements) {
    List<EffortClass> singles = new ArrayList<>();
    List<List<Example>> frames = new ArrayList<>();
    movements.forEach(
        (direction, sample) -> {
          frames.add(sample.kept());
          singles.add(
              new EffortClass(
                  direction,
                  mean(sample.kept().stream().map(Example::truth).toList()),
                  mean(sample.kept().stream().map(Example::frame).toList()),
                  0));
        });
    List<Example> pairs = new ArrayList<>();
    for (int a = 0; a < singles.size(); a++) {
      for (int b = 0; b < singles.size(); b++) {
        EffortClass pair = MadeUpClasses.pair(sums, singles.get(a), singles.get(b), GAIN, GAIN);
        if (pair.moving() == 2) {
          // Each pair comes up twice, and varies as each of its movements did.
          for (Example example : frames.get(a)) {
            pairs.add(shifted(example.frame(), singles.get(a), pair));
          }
        }
      }
    }
    return pairs;
  }

  private static Example shifted(float[] frame, EffortClass from, EffortClass to) {
    float[] features = new float[frame.length];
    for (int i = 0; i < features.length; i++) {
      features[i] = (float) (frame[i] - from.features()[i] + to.features()[i]);
    }
    return new Example(features, FloatTensors.of(to.target()).values());
  }

  private static double[] mean(List<float[]> rows) {
    return IntStream.range(0, rows.get(0).length)
        .mapToDouble(i -> rows.stream().mapToDouble(row -> row[i]).sum() / rows.size())
        .toArray();
  }
}
