package org.efferent.decoder.neural.feedforward;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.efferent.api.Block;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.training.Parameters;
import org.efferent.decoder.neural.recipe.FeatureScaling;
import org.efferent.decoder.neural.recipe.Probabilities;
import org.efferent.decoder.neural.recipe.TargetUnits;

/** A trained network at work. Its layers' sizes are the model's, whatever the settings now say. */
public final class FrameDecoding implements Processor {
  private final Signal output;
  private final Block result;
  private final InputScaling inputScaling;
  private final TargetUnits units;
  private final BiConsumer<float[], float[]> network;
  private final float[] scaled;
  private final int fullRows;

  /** Decodes with a network that turns a scaled frame into logits. */
  public FrameDecoding(Signal input, Parameters fitted, BiConsumer<float[], float[]> network) {
    this.network = network;
    output = TargetUnits.output(fitted, input);
    result = new Block(output, 1);
    inputScaling = InputScaling.load(fitted, input);
    units = TargetUnits.load(fitted);
    scaled = new float[input.width()];
    fullRows = input.rows();
  }

  @Override
  public Signal output() {
    return output;
  }

  @Override
  public void process(Block in, Sink out) {
    for (int i = 0; i < in.size(); i++) {
      if (in.rows(i) == fullRows && FeatureScaling.isFinite(in.frame(i))) {
        float[] decision = result.add(in.sample(i));
        decide(in.frame(i), decision);
        units.restore(decision);
      } else if (output.kind() == Kind.CLASSES) {
        // Zeros choose no class. Fingers get no frame instead, since zeros would move them.
        Arrays.fill(result.add(in.sample(i)), 0);
      }
      result.flushTo(out);
    }
  }

  /** Writes the probabilities, or the standardised targets, for one frame. */
  void decide(float[] frame, float[] decision) {
    inputScaling.apply(frame, scaled);
    network.accept(scaled, decision);
    Probabilities.fromLogits(decision, output.kind());
  }
}
