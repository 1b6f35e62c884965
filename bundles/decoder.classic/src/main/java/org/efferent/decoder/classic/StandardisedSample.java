package org.efferent.decoder.classic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.scaling.Standardiser;
import org.efferent.support.Reservoir;

/**
 * A seeded, even sample of the training data, standardised. Each class is drawn by itself and has
 * the same room, so that long rests do not crowd out short movements.
 *
 * @param features a row for each example
 * @param targets likewise; only trajectories are standardised
 * @param scalings the parameters that a {@link StandardisedDecoding} decoder starts from
 */
public record StandardisedSample(double[][] features, double[][] targets, Parameters scalings) {
  private static final int MOST_VALUES = 1 << 23;

  /** What a decoder of so many features at most would give, or a refusal. */
  public static Signal preview(Signal input, Signal truth, int maxFeatures) {
    TrainingExamples.checkInput(input, maxFeatures);
    return truth.withRate(input.rateHz());
  }

  /** Draws at most so many examples, or refuses data that nothing could learn. */
  public static StandardisedSample of(Training training, String task, int most) {
    List<Example> kept = draw(training, task, most);
    Standardiser inputs = Standardiser.of(kept.stream().map(Example::frame).toList());
    if (inputs.isFlat()) {
      throw TrainingExamples.flat();
    }
    Standardiser outputs =
        training.truth().kind() == Kind.TRAJECTORY
            ? Standardiser.of(kept.stream().map(Example::truth).toList())
            : Standardiser.none(training.truth().width());
    return new StandardisedSample(
        kept.stream().map(e -> inputs.standardise(e.frame())).toArray(double[][]::new),
        kept.stream().map(e -> outputs.standardise(e.truth())).toArray(double[][]::new),
        outputs.store(
            Standardiser.TARGETS, inputs.store(Standardiser.FEATURES, training.result())));
  }

  /** One target's value in each example. */
  public double[] target(int output) {
    return Arrays.stream(targets).mapToDouble(row -> row[output]).toArray();
  }

  /** Standardises other targets as the sample's were. */
  public double[] standardise(float[] truth) {
    return Standardiser.load(Standardiser.TARGETS, scalings, truth.length).standardise(truth);
  }

  private static List<Example> draw(Training training, String task, int most) {
    int groups = training.truth().kind() == Kind.CLASSES ? training.truth().width() : 1;
    int room = Math.max(2, Math.min(most, MOST_VALUES / training.input().width()) / groups);
    List<Reservoir> reservoirs = Stream.generate(() -> new Reservoir(room)).limit(groups).toList();
    TrainingExamples.read(
        training,
        task,
        (frame, truth) ->
            reservoirs
                .get(groups == 1 ? 0 : Math.max(0, Decisions.chosen(truth)))
                .offer(frame, truth));
    return reservoirs.stream().flatMap(reservoir -> reservoir.kept().stream()).toList();
  }
}
