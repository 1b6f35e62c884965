package org.efferent.decoder.neural.recipe;

import org.efferent.api.training.Tensor;
import org.efferent.decoder.neural.inference.Kernels;
import org.efferent.decoder.neural.inference.Linear;

/**
 * A linear model on exponentially smoothed frames.
 *
 * @param weight [outputs, features]
 * @param bias one for each output
 * @param frames the smoothing's time constant
 */
public record SmoothedLinear(Tensor weight, Tensor bias, float frames) {
  /** The model at work on a stream, with no frame seen yet. */
  public Run start() {
    return new Run(this);
  }

  /** The outputs for each frame of a stretch. */
  public float[][] over(FrameSequence stretch) {
    Run run = start();
    float[][] outputs = new float[stretch.length()][bias.values().length];
    for (int t = 0; t < outputs.length; t++) {
      run.decide(stretch.frames()[t], outputs[t]);
    }
    return outputs;
  }

  /** The state of one stream. */
  public static final class Run {
    private final Linear layer;
    private final Smoother smoother;

    private Run(SmoothedLinear model) {
      layer = new Linear(model.weight, model.bias, Kernels.preferred());
      smoother = new Smoother(model.weight.shape().get(1), model.frames);
    }

    /** Takes the newest frame and writes the outputs. */
    public void decide(float[] frame, float[] outputs) {
      layer.apply(smoother.add(frame), outputs);
    }
  }

  /** An exponential mean of only the frames seen, so that the first counts in full. */
  static final class Smoother {
    private final float[] mean;
    private final double kept;
    private double seen;

    Smoother(int width, double frames) {
      mean = new float[width];
      kept = 1 - 1 / Math.max(1, frames);
    }

    float[] add(float[] frame) {
      seen = kept * seen + 1;
      float share = (float) (1 / seen);
      for (int f = 0; f < mean.length; f++) {
        mean[f] += share * (frame[f] - mean[f]);
      }
      return mean;
    }
  }
}
