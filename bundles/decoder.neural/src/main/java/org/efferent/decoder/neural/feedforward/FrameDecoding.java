package org.efferent.decoder.neural.cnn;

import static org.efferent.api.training.Parameters.ANY;

import java.util.Arrays;
import org.efferent.api.Block;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.training.Parameters;
import org.efferent.decoder.neural.inference.CnnRunner;
import org.efferent.decoder.neural.inference.CnnShape;
import org.efferent.decoder.neural.inference.Kernels;
import org.efferent.decoder.neural.recipe.Probabilities;

/** A trained network at work. Its layers' sizes are the model's, whatever the settings now say. */
final class CnnDecoding implements Processor {
  private final Signal output;
  private final Block result;
  private final Contrast contrast;
  private final CnnRunner network;
  private final float[] scaled;
  private final boolean classes;

  CnnDecoding(Signal input, Signal output, Parameters fitted) {
    this.output = output;
    result = new Block(output, 1);
    contrast = Contrast.load(fitted, input);
    CnnShape shape =
        new CnnShape(
            input.rows(),
            input.shape().get(1),
            input.channels().size(),
            units(fitted, "conv"),
            units(fitted, "first"),
            units(fitted, "second"),
            output.width());
    network = new CnnRunner(shape, fitted, Kernels.preferred());
    scaled = new float[input.width()];
    classes = output.kind() == Kind.CLASSES;
  }

  @Override
  public Signal output() {
    return output;
  }

  @Override
  public void process(Block in, Sink out) {
    for (int i = 0; i < in.size(); i++) {
      if (in.rows(i) > 0 && Contrast.isFinite(in.frame(i))) {
        decide(in.frame(i), result.add(in.sample(i)));
      } else if (classes) {
        // Zeros choose no class. Fingers get no frame instead, since zeros would open them.
        Arrays.fill(result.add(in.sample(i)), 0);
      }
      result.flushTo(out);
    }
  }

  /** Writes the probabilities for one image. */
  void decide(float[] image, float[] decision) {
    contrast.apply(image, scaled);
    network.decide(scaled, decision);
    Probabilities.fromLogits(decision, classes);
  }

  private static int units(Parameters fitted, String layer) {
    return fitted.tensor(layer + ".norm.bias", ANY).values().length;
  }
}
