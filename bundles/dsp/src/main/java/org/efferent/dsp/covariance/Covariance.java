package org.efferent.dsp.covariance;

import java.util.stream.IntStream;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Describes a window by the logarithm of its channels' covariance in each band. */
@Component
public final class Covariance implements Transform<Covariance.Config> {

  /** The eigen-solver's time grows with the cube of a group's size. */
  private static final int MAX_GROUP = 48;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.covariance",
      name = "Efferent: log-covariance",
      description =
          "The matrix logarithm of the channels' covariance in each band. Put a filter bank and"
              + " a window before it.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "Above this many values, channels are related only within groups of neighbours, down"
                + " to groups of one.",
        min = "1",
        max = "100000")
    int max_features() default 1200;

    @AttributeDefinition(
        description =
            "Whether to add the shape of each channel's wave in each band. These values come on"
                + " top of max.features, and are left out if they would be over half as many.")
    boolean waveform() default false;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require("put a window stage before it", Kind.WINDOW);
    boolean envelope =
        input.channels().stream().allMatch(c -> c.low() == 0 && Float.isInfinite(c.high()));
    int channels = input.channels().size();
    int bands = input.width() / input.rows() / channels;
    int room = settings.max_features() / bands - (envelope ? LogCovariance.LEVELS * channels : 0);
    int groups = (channels + MAX_GROUP - 1) / MAX_GROUP;
    while (groups < channels && triangles(channels, groups) > room) {
      groups++;
    }
    long shapes = (long) bands * channels * WaveformFeatures.names(envelope).size();
    boolean waveform = settings.waveform() && shapes <= settings.max_features() / 2;
    return new LogCovariance(input, bounds(channels, groups), envelope, waveform);
  }

  /** The values in the upper triangles of groups whose sizes differ by at most one. */
  private static long triangles(int channels, int groups) {
    long size = channels / groups;
    return groups * size * (size + 1) / 2 + (channels % groups) * (size + 1);
  }

  private static int[] bounds(int channels, int groups) {
    return IntStream.rangeClosed(0, groups)
        .map(g -> (int) ((long) g * channels / groups))
        .toArray();
  }
}
