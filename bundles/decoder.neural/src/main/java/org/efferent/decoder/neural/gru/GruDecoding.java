package org.efferent.decoder.neural.gru;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.efferent.api.Block;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.training.Parameters;
import org.efferent.decoder.neural.inference.GruRunner;
import org.efferent.decoder.neural.inference.ParallelRunners;
import org.efferent.decoder.neural.recipe.FeatureScaling;
import org.efferent.decoder.neural.recipe.Probabilities;
import org.efferent.decoder.neural.recipe.SmoothedLinear;
import org.efferent.decoder.neural.recipe.TargetUnits;
import org.jspecify.annotations.Nullable;

/** Lets every model decide, hands the decision over, and only then prepares for the next frame. */
final class GruDecoding implements Processor {
  private final Signal output;
  private final Block result;
  private final FeatureScaling scaling;
  private final TargetUnits units;
  private final RunningModel[] runningModels;
  private final ParallelRunners parallelRunners;
  private final float[] scaled;
  private final int fullRows;

  /** Decodes from windows of so many frames, or by streaming if that is zero. */
  GruDecoding(Signal input, Parameters fitted, List<GruModel> members, int window) {
    output = TargetUnits.output(fitted, input);
    scaling = FeatureScaling.load(fitted, input.width());
    units = TargetUnits.load(fitted);
    result = new Block(output, 1);
    scaled = new float[input.width()];
    fullRows = input.rows();
    runningModels =
        members.stream().map(m -> new RunningModel(m, output, window)).toArray(RunningModel[]::new);
    parallelRunners =
        new ParallelRunners(
            Stream.of(runningModels)
                .flatMap(runningModel -> Stream.ofNullable(runningModel.network))
                .toList());
  }

  @Override
  public Signal output() {
    return output;
  }

  @Override
  public void process(Block in, Sink out) {
    for (int i = 0; i < in.size(); i++) {
      // A position guessed from a damaged frame would be a motion.
      if (in.rows(i) == fullRows
          && (output.kind() != Kind.TRAJECTORY || FeatureScaling.isFinite(in.frame(i)))) {
        decide(in.frame(i), result.add(in.sample(i)));
      } else if (output.kind() == Kind.CLASSES) {
        // No gesture ended here. Only classes can say so: zeros would open every finger.
        Arrays.fill(result.add(in.sample(i)), 0);
      }
      result.flushTo(out);
      parallelRunners.advance();
    }
  }

  @Override
  public void close() {
    parallelRunners.close();
  }

  private void decide(float[] frame, float[] decision) {
    scaling.apply(frame, scaled);
    for (RunningModel runningModel : runningModels) {
      runningModel.decide(scaled, decision);
    }
    if (output.kind() == Kind.CLASSES) {
      Probabilities.normalise(decision);
    }
    units.restore(decision);
  }

  /** A model at work. */
  private static final class RunningModel {
    private final @Nullable GruRunner network;
    private final SmoothedLinear.@Nullable Run linear;
    private final float share;
    private final Kind kind;
    private final int[] columns;
    private final float[] fromNetwork;
    private final float[] fromLinear;

    RunningModel(GruModel member, Signal output, int window) {
      share = member.share();
      if (share == 0) {
        network = null;
      } else if (window == 0) {
        network = GruRunner.streaming(member.shape(), member.weights());
      } else {
        network = GruRunner.windowed(member.shape(), member.weights(), window);
      }
      linear = member.linear().map(SmoothedLinear::start).orElse(null);
      kind = output.kind();
      columns = member.outputs().stream().mapToInt(output.names()::indexOf).toArray();
      fromNetwork = new float[columns.length];
      fromLinear = new float[columns.length];
    }

    void decide(float[] frame, float[] decision) {
      if (network != null) {
        network.decide(frame, fromNetwork);
        Probabilities.fromLogits(fromNetwork, kind);
      }
      if (linear != null) {
        linear.decide(frame, fromLinear);
        Probabilities.fromLinear(fromLinear, kind);
      }
      for (int k = 0; k < columns.length; k++) {
        decision[columns[k]] = share * fromNetwork[k] + (1 - share) * fromLinear[k];
      }
    }
  }
}
