package org.efferent.example;

import java.util.Arrays;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Take;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Learns each class's mean features, and decides for the class whose mean is nearest. */
@Component
public final class NearestMean implements Trainable<NearestMean.Config> {

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "example.decoder.nearestmean",
      name = "Example: nearest-mean decoder",
      description = "Decides for the class whose mean features are nearest.")
  public @interface Config {
    @AttributeDefinition(
        description = "The power of each feature's difference: 1 is city-block, 2 Euclidean.",
        min = "1",
        max = "4")
    double power() default 2;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config config, Signal input, Signal truth) {
    input.require("put a feature stage before it", Kind.FEATURES);
    if (truth.kind() != Kind.CLASSES) {
      throw new RefusedException("it decides between classes; train it on labelled recordings");
    }
    return truth.withRate(input.rateHz());
  }

  @Override
  public Parameters fit(Config config, Training training) {
    float[][] means = new float[training.truth().width()][training.input().width()];
    int[] counts = new int[means.length];
    for (Take take : training.takes()) {
      for (Example example : take.examples()) {
        for (int c = 0; c < means.length; c++) {
          if (example.truth()[c] == 1) {
            counts[c]++;
            for (int f = 0; f < means[c].length; f++) {
              means[c][f] += (example.frame()[f] - means[c][f]) / counts[c];
            }
          }
        }
      }
    }
    if (Arrays.stream(counts).anyMatch(count -> count == 0)) {
      throw new RefusedException("a class has no example; record each for longer");
    }
    // Only what is returned reaches the model file, so nothing learnt may stay in a field.
    return training.result().with("means", Tensor.of(means));
  }

  @Override
  public Processor open(Config config, Signal input, Parameters fitted) {
    float[][] means = fitted.tensor("means", fitted.truth().width(), input.width()).rows();
    double power = config.power();
    return new FrameProcessor(preview(config, input, fitted.truth())) {
      @Override
      protected void compute(float[] in, float[] out) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int c = 0; c < means.length; c++) {
          double distance = 0;
          for (int f = 0; f < means[c].length; f++) {
            distance += Math.pow(Math.abs(in[f] - means[c][f]), power);
          }
          if (distance < least) {
            least = distance;
            nearest = c;
          }
        }
        Arrays.fill(out, 0);
        out[nearest] = 1;
      }
    };
  }
}
