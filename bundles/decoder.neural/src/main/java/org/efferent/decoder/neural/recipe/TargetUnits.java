package org.efferent.decoder.neural.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;

/**
 * Converts between a trajectory's own units and standard deviations from its mean, in which every
 * target counts alike in a loss. It leaves probabilities as they are.
 */
public final class TargetUnits {
  private static final String NAME = "targets";
  private static final TargetUnits NONE = new TargetUnits(List.of(), new float[2][0]);

  private final Channel[] targets;
  private final float[] mean;
  private final float[] deviation;

  private TargetUnits(List<Channel> targets, float[][] rows) {
    this.targets = targets.toArray(Channel[]::new);
    mean = rows[0];
    deviation = rows[1];
  }

  /**
   * Fitted to stretches whose columns are the output's. A target that an earlier model regressed
   * keeps its scale, on which that model's weights depend.
   */
  public static TargetUnits fit(
      Signal output, List<FrameSequence> stretches, Optional<Parameters> earlier) {
    if (output.kind() != Kind.TRAJECTORY) {
      return NONE;
    }
    TargetUnits before = earlier.map(TargetUnits::load).orElse(NONE);
    List<String> known = Arrays.stream(before.targets).map(Channel::name).toList();
    TargetUnits units = new TargetUnits(output.channels(), new float[2][output.width()]);
    for (int k = 0; k < output.width(); k++) {
      int kept = known.indexOf(units.targets[k].name());
      if (kept >= 0 && before.deviation[kept] > 0) {
        units.mean[k] = before.mean[kept];
        units.deviation[k] = before.deviation[kept];
      } else {
        units.fitTarget(k, stretches);
      }
    }
    return units;
  }

  /** As a model file keeps it. */
  public static TargetUnits load(Parameters fitted) {
    Signal truth = fitted.truth();
    return truth.kind() == Kind.TRAJECTORY
        ? new TargetUnits(truth.channels(), fitted.tensor(NAME, 2, truth.width()).rows())
        : NONE;
  }

  /** What a model gives for an input, whatever the settings now say. */
  public static Signal output(Parameters fitted, Signal input) {
    return TrainingTargets.output(fitted.truth(), ContinuousTargets.regress, input.rateHz());
  }

  /** An output whose targets' ranges also hold what an earlier model saw. */
  public static Signal widened(Signal output, Optional<Parameters> earlier) {
    List<Channel> channels = new ArrayList<>(output.channels());
    earlier.filter(p -> p.truth().kind() == Kind.TRAJECTORY).stream()
        .flatMap(p -> p.truth().channels().stream())
        .forEach(old -> channels.replaceAll(c -> c.name().equals(old.name()) ? both(c, old) : c));
    return output.withChannels(channels);
  }

  /** The parameters, and these units. */
  public Parameters addTo(Parameters parameters) {
    return targets.length == 0
        ? parameters
        : parameters.with(NAME, Tensor.of(new float[][] {mean, deviation}));
  }

  /** Standardises the stretches' truth in place. What is unknown stays so. */
  public void standardise(List<FrameSequence> stretches) {
    for (FrameSequence stretch : stretches) {
      for (float[] truth : stretch.truth()) {
        for (int k = 0; k < targets.length; k++) {
          double gain = deviation[k] > 0 ? 1.0 / deviation[k] : 0;
          truth[k] = (float) (((double) truth[k] - mean[k]) * gain);
        }
      }
    }
  }

  /** Turns a decision into the targets' units in place, within the range that training saw. */
  public void restore(float[] decision) {
    for (int k = 0; k < targets.length; k++) {
      float value = mean[k] + deviation[k] * decision[k];
      decision[k] = Math.max(targets[k].low(), Math.min(targets[k].high(), value));
    }
  }

  private void fitTarget(int k, List<FrameSequence> stretches) {
    double[] known =
        stretches.stream()
            .flatMap(stretch -> Arrays.stream(stretch.truth()))
            .mapToDouble(truth -> truth[k])
            .filter(Double::isFinite)
            .toArray();
    mean[k] = (float) Arrays.stream(known).average().orElse(0);
    deviation[k] = (float) Math.sqrt(ValidationScores.variance(known));
  }

  private static Channel both(Channel now, Channel old) {
    return new Channel(
        now.name(), now.unit(), Math.min(now.low(), old.low()), Math.max(now.high(), old.high()));
  }
}
