package org.efferent.dsp;

import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Steadies the features of short windows by their moving mean. */
@Component
public final class Average implements Transform<Average.Config> {

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.average",
      name = "Efferent: moving average",
      description = "Gives the mean of each feature over the latest frames.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "How far back the mean reaches, in milliseconds; it delays decisions by half as much."
                + " 0 leaves the features as they are.",
        min = "0",
        max = "10000")
    double length_ms() default 300;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require("put a feature stage before it", Kind.FEATURES);
    return new Mean(input, Math.max(1, input.framesIn(settings.length_ms())));
  }

  private static final class Mean extends RowProcessor {
    private final float[] ring;
    private int next;
    private int filled;

    Mean(Signal input, int length) {
      super(input);
      ring = new float[input.windows(length, 1).width()];
    }

    /** Sums afresh each time, so that no rounding error outlives its frame. */
    @Override
    protected void compute(float[] in, int rows, float[] out) {
      int width = out.length;
      System.arraycopy(in, 0, ring, next, width);
      filled = Math.max(filled, next + width);
      next = (next + width) % ring.length;
      for (int i = 0; i < width; i++) {
        double sum = 0;
        for (int at = i; at < filled; at += width) {
          sum += ring[at];
        }
        out[i] = Floats.saturated(sum * width / filled);
      }
    }
  }
}
