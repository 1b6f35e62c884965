package org.efferent.decoder.neural.feedforward;

import java.util.List;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.decoder.neural.inference.CnnShape;
import org.efferent.decoder.neural.recipe.FeatureScaling;
import org.efferent.decoder.neural.recipe.FrameSequence;

/** Brings a frame's values to the size that a network expects. */
interface InputScaling {
  /** A convolution's image is scaled by channel, and anything else value by value. */
  static InputScaling fit(FrameNetwork network, Signal input, FrameSequence examples) {
    boolean image =
        network.frameShape().size() > 1
            && input.kind() == Kind.FEATURES
            && input.shape().size() == 2
            && input.shape().stream().allMatch(n -> n >= CnnShape.KERNEL);
    return image
        ? ImageScaling.fit(examples.frames(), input.channels().size())
        : new EachValue(FeatureScaling.fit(List.of(examples)));
  }

  static InputScaling load(Parameters fitted, Signal input) {
    return ImageScaling.isIn(fitted)
        ? ImageScaling.load(fitted, input)
        : new EachValue(FeatureScaling.load(fitted, input.width()));
  }

  void apply(float[] frame, float[] scaled);

  Parameters addTo(Parameters parameters);

  /** The standard deviation of the value at one index, once the frames are scaled. */
  double deviation(float[][] frames, int index);

  /** Every value at unit variance. */
  record EachValue(FeatureScaling scaling) implements InputScaling {
    @Override
    public void apply(float[] frame, float[] scaled) {
      scaling.apply(frame, scaled);
    }

    @Override
    public Parameters addTo(Parameters parameters) {
      return scaling.addTo(parameters);
    }

    @Override
    public double deviation(float[][] frames, int index) {
      return 1;
    }
  }
}
