package org.efferent.dsp;

import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Take;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Brings every value to a common range, learnt from the training data. */
@Component
public final class Scale implements Trainable<Scale.Config> {

  /** The range to scale to. */
  public enum Method {
    zscore,
    minmax
  }

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.scale",
      name = "Efferent: scaling",
      description = "Brings every value to a common range, learnt from the training data.")
  public @interface Config {
    @AttributeDefinition(
        description = "zscore gives mean 0 and standard deviation 1; minmax gives 0 to 1.")
    Method method() default Method.zscore;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    input.require("put it before the decoder", Kind.SAMPLES, Kind.WINDOW, Kind.FEATURES);
    return input.withChannels(input.names().stream().map(Channel::new).toList());
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    if (training.previous().isPresent()) {
      // The stages being fine-tuned after this one rely on the old scale.
      Parameters previous = training.previous().get();
      return new Parameters(training.truth(), previous.tensors(), previous.texts());
    }
    int width = scaledWidth(training.input());
    RunningMoments moments = new RunningMoments(width);
    for (Take take : training.takes()) {
      take.forEach(
          (frame, length, truth) -> {
            if (RunningMoments.trains(frame, truth)) {
              for (int offset = 0; offset < length; offset += width) {
                moments.add(frame, offset);
              }
            }
          });
    }
    moments.requireData();
    boolean zscore = settings.method() == Method.zscore;
    float[] offsets = new float[width];
    float[] gains = new float[width];
    for (int i = 0; i < width; i++) {
      double spread = zscore ? moments.deviation(i) : moments.max(i) - moments.min(i);
      offsets[i] = (float) (zscore ? moments.mean(i) : moments.min(i));
      gains[i] = spread == 0 ? 0 : Floats.saturated(1 / spread);
    }
    return training.result().with("offset", Tensor.of(offsets)).with("gain", Tensor.of(gains));
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    int width = scaledWidth(input);
    float[] offsets = fitted.tensor("offset", width).values();
    float[] gains = fitted.tensor("gain", width).values();
    return new RowProcessor(preview(settings, input, fitted.truth())) {
      @Override
      protected void compute(float[] in, int rows, float[] out) {
        int inUse = input.kind() == Kind.WINDOW ? rows * width : width;
        for (int start = 0; start < inUse; start += width) {
          for (int i = 0; i < width; i++) {
            out[start + i] = Floats.saturated(((double) in[start + i] - offsets[i]) * gains[i]);
          }
        }
      }
    };
  }

  /** The rows of a window are one signal at different times, so they share a scale. */
  private static int scaledWidth(Signal input) {
    return input.kind() == Kind.WINDOW ? input.width() / input.rows() : input.width();
  }
}
