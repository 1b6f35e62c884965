package org.efferent.dsp.feature;

import java.util.ArrayList;
import java.util.List;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Computes named features of each channel's window. */
@Component
public final class Features implements Transform<Features.Config> {

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.features",
      name = "Efferent: features",
      description = "Computes named features of each channel's window.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "Features or groups, in order. The groups are HTD (or Hudgins), TD14, LS4, LS9, TDPSD,"
                + " TDAR and Hjorth; docs/reference/features.md gives every feature's name and formula.")
    String[] names() default {"HTD"};

    @AttributeDefinition(
        description = "The step between samples beyond which WAMP counts, in the signal's unit.",
        min = "0",
        max = "1000000000")
    double wamp_threshold() default 0.002;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    List<Feature> features = FeatureNames.resolve(settings.names());
    input.require("put a window stage before it", Kind.WINDOW);
    FeatureFormulas formulas =
        new FeatureFormulas(
            features,
            new WindowAnalysis.Dimensions(
                input.rows(),
                input.channels().size(),
                input.rowRateHz(),
                settings.wamp_threshold()));
    List<Integer> shape = new ArrayList<>(input.shape());
    shape.set(0, formulas.size());
    Signal output =
        input
            .features(shape.toArray(Integer[]::new))
            .withChannels(input.names().stream().map(Channel::new).toList());
    return new FeatureExtractor(formulas, input, output);
  }
}
