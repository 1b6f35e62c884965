package org.efferent.decoder.neural.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Take;
import org.efferent.api.training.Training;

/** Reads a training's takes, with every known truth as 0 or 1 unless it is to be regressed. */
public final class TrainingTargets {
  private final Training training;
  private final OptionalDouble threshold;
  private long room = Runtime.getRuntime().maxMemory() / 3;

  private TrainingTargets(Training training, OptionalDouble threshold) {
    this.training = training;
    this.threshold = threshold;
  }

  /** What is decoded from truth of a kind: classes, or else whether each target is flexed. */
  public static Signal output(Kind truth, List<String> names, double rateHz) {
    return Signal.named(truth == Kind.CLASSES ? truth : Kind.ACTIVATIONS, rateHz, names);
  }

  /** The same, but a trajectory that is regressed keeps its kind, units and ranges. */
  public static Signal output(Signal truth, ContinuousTargets use, double rateHz) {
    return truth.kind() == Kind.TRAJECTORY && use == ContinuousTargets.regress
        ? truth.withRate(rateHz)
        : output(truth.kind(), truth.names(), rateHz);
  }

  /**
   * Copies of the takes that have any truth, of which there is at least one. A trajectory's truth
   * stays as it is.
   */
  public static List<FrameSequence> read(Training training, Kind output, double threshold) {
    int width = training.input().width();
    return new TrainingTargets(
            training,
            output == Kind.TRAJECTORY ? OptionalDouble.empty() : OptionalDouble.of(threshold))
        .labelled((frame, length, truth) -> length == width, "record for longer than the window");
  }

  /** Copies of only the labelled, finite gestures, each of its own length; at least one. */
  public static List<FrameSequence> gestures(Training training) {
    return new TrainingTargets(training, OptionalDouble.empty())
        .labelled(
            (frame, length, truth) ->
                length > 0
                    && Decisions.chosen(truth) != Decisions.NONE
                    && IntStream.range(0, length).allMatch(i -> Float.isFinite(frame[i])),
            "label each gesture up to its window's end, or lower the onset's threshold");
  }

  private List<FrameSequence> labelled(TruthConversion choice, String fix) {
    List<FrameSequence> labelled =
        training.takes().stream()
            .map(take -> copy(take, choice))
            .filter(stretch -> stretch.labelled().findAny().isPresent())
            .toList();
    if (labelled.isEmpty()) {
      throw new RefusedException("no frame has a label or target; %s", fix);
    }
    return labelled;
  }

  private FrameSequence copy(Take take, TruthConversion choice) {
    List<float[]> frames = new ArrayList<>();
    List<float[]> truths = new ArrayList<>();
    take.forEach(
        (frame, length, truth) -> {
          if (!choice.keeps(frame, length, truth)) {
            return;
          }
          room -= (long) Float.BYTES * (length + 2 * truth.length + 16);
          if (room < 0) {
            throw new RefusedException(
                "the features do not fit in memory; train on fewer recordings, or raise -Xmx in"
                    + " EFFERENT_JAVA_OPTS");
          }
          frames.add(Arrays.copyOf(frame, length));
          truths.add(binary(truth));
        });
    return new FrameSequence(
        take.name(), frames.toArray(float[][]::new), truths.toArray(float[][]::new));
  }

  private float[] binary(float[] truth) {
    float[] binary = truth.clone();
    if (training.truth().kind() == Kind.TRAJECTORY && threshold.isPresent()) {
      for (int k = 0; k < truth.length; k++) {
        if (!Float.isNaN(truth[k])) {
          binary[k] = isFlexed(truth[k], training.truth().channels().get(k)) ? 1 : 0;
        }
      }
    }
    return binary;
  }

  private boolean isFlexed(double value, Channel target) {
    double span = (double) target.high() - target.low();
    if ((target.low() >= 0 && target.high() <= 1) || Double.isInfinite(span)) {
      return value >= threshold.orElseThrow();
    }
    return span > 0 && value >= target.low() + threshold.orElseThrow() * span;
  }

  private interface TruthConversion {
    boolean keeps(float[] frame, int length, float[] truth);
  }
}
