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
            "Features, in order: ZC, SSC, WL, WA, MAB (or MAV), MSQ, RMS, V3, LD, DABS, MFL, MPR,"
                + " MAVS, WMA. Groups: TD14 is all of those; HTD (or Hudgins) is MAV, ZC, SSC, WL.")
    String[] names() default {"HTD"};
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    Feature[] features = FeatureNames.resolve(settings.names()).toArray(Feature[]::new);
    input.require("put a window stage before it", Kind.WINDOW);
    List<Integer> shape = new ArrayList<>(input.shape());
    shape.set(0, features.length);
    Signal output =
        input
            .features(shape.toArray(Integer[]::new))
            .withChannels(input.names().stream().map(Channel::new).toList());
    return new Extractor(features, input, output);
  }
}
