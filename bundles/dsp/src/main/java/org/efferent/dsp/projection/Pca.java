package org.efferent.dsp.projection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Take;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.dsp.Floats;
import org.efferent.dsp.RowProcessor;
import org.efferent.dsp.RunningMoments;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Projects each channel's features on that channel's principal components. */
@Component
public final class Pca implements Trainable<Pca.Config> {
  /** The solver's time grows with the cube of a channel's features. */
  private static final int MAX_FEATURES = 256;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.pca",
      name = "Efferent: principal components",
      description = "Projects each channel's features on the axes along which they vary most.")
  public @interface Config {
    @AttributeDefinition(
        description = "The components of each channel. Those that the training data lacks are 0.",
        min = "1",
        max = "256")
    int components() default 25;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    input.require("put an stft or features stage before it", Kind.FEATURES);
    if (features(input) > MAX_FEATURES) {
      throw new RefusedException(
          "a channel has %d features, beyond the limit of %d; give it fewer, as with stft's max.bands",
          features(input), MAX_FEATURES);
    }
    return input.features(settings.components());
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    Signal input = training.input();
    preview(settings, input, training.truth());
    // The stages being fine-tuned after this one rely on the old axes.
    return training
        .previous()
        .map(kept -> new Parameters(training.truth(), kept.tensors(), kept.texts()))
        .orElseGet(() -> learn(settings.components(), training));
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    Signal output = preview(settings, input, fitted.truth());
    int channels = input.channels().size();
    int features = features(input);
    float[][] means = fitted.tensor("mean", channels, features).rows();
    float[][] axes = fitted.tensor("axes", channels, settings.components(), features).rows();
    return new RowProcessor(output) {
      @Override
      protected void compute(float[] in, int rows, float[] out) {
        for (int i = 0; i < out.length; i++) {
          int c = i % channels;
          int axis = i / channels * features;
          double sum = 0;
          for (int f = 0; f < features; f++) {
            sum += ((double) in[f * channels + c] - means[c][f]) * axes[c][axis + f];
          }
          out[i] = Floats.saturated(sum);
        }
      }
    };
  }

  private static Parameters learn(int components, Training training) {
    int channels = training.input().channels().size();
    int features = features(training.input());
    List<ScatterMatrix> scatters =
        Stream.generate(() -> new ScatterMatrix(features)).limit(channels).toList();
    for (Take take : training.takes()) {
      take.forEach(
          (frame, length, truth) -> {
            if (length == channels * features
                && RunningMoments.trains(frame, truth)
                && IntStream.range(0, length).allMatch(i -> Float.isFinite(frame[i]))) {
              for (int c = 0; c < channels; c++) {
                scatters.get(c).add(frame, c, channels);
              }
            }
          });
    }
    if (scatters.get(0).count() < 2) {
      throw new RefusedException("too few frames have a label or target; record for longer");
    }
    float[][] means = scatters.stream().map(ScatterMatrix::mean).toArray(float[][]::new);
    float[][] axes =
        scatters.stream()
            .flatMap(one -> Arrays.stream(one.axes(components)))
            .toArray(float[][]::new);
    return training
        .result()
        .with("mean", Tensor.of(means))
        .with(
            "axes", new Tensor(List.of(channels, components, features), Tensor.of(axes).values()));
  }

  private static int features(Signal input) {
    return input.width() / input.channels().size();
  }
}
