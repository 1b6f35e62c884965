package org.efferent.decoder.classic.proportional;

import java.util.List;
import org.efferent.api.Channel;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Measures two muscle sites for direct control. A third output lets it be scored like any decoder:
 * for labels it is rest, which stands at the threshold; for axes it is the sites' difference.
 */
@Component
public final class Sites implements Trainable<Sites.Config> {
  /** A site's level at the threshold that training found, and direct control's default. */
  static final float THRESHOLD_LEVEL = 0.2f;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.sites",
      name = "Efferent: two muscle sites",
      description =
          "Gives two electrodes' levels for efferent.control.direct: 0.2 at a threshold that"
              + " training finds, and 1 for a firm contraction.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "The two labels, or the one signed target, that the sites are trained on. If empty:"
                + " flexion and extension, close and open, or the first that there are.",
        required = false)
    String[] movements() default {};

    @AttributeDefinition(
        description =
            "The two sites' electrodes, by name. If empty, training picks those that best tell"
                + " the movements apart.",
        required = false)
    String[] electrodes() default {};
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    input.require("put it straight after the window", Kind.WINDOW);
    if (input.channels().size() < 2) {
      throw new RefusedException("two sites need two electrodes; select another");
    }
    return output(input, SiteMovements.of(settings.movements(), truth).outputs());
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    preview(settings, training.input(), training.truth());
    return new SiteFitting(settings, training).fit();
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    input.require("put it straight after the window", Kind.WINDOW);
    return new Levels(input, fitted);
  }

  private static Signal output(Signal input, List<Channel> outputs) {
    return new Signal(Kind.TRAJECTORY, input.rateHz(), List.of(), outputs, 0);
  }

  /** One electrode's root mean square over a window and all its bands. */
  static float amplitude(float[] window, int length, int electrode, int electrodes) {
    double squares = 0;
    for (int i = electrode; i < length; i += electrodes) {
      squares += (double) window[i] * window[i];
    }
    return (float) Math.sqrt(squares * electrodes / length);
  }

  private static final class Levels extends FrameProcessor {
    private final int electrodes;
    private final int[] sites = new int[2];
    private final float[] thresholds;
    private final float[] firm;
    private final boolean labels;
    private final String note;

    Levels(Signal input, Parameters fitted) {
      super(Sites.output(input, SiteFitting.outputs(fitted)));
      electrodes = input.channels().size();
      thresholds = fitted.tensor(SiteFitting.THRESHOLDS, 2).values();
      firm = fitted.tensor(SiteFitting.FIRM, 2).values();
      labels = fitted.truth().kind() == Kind.CLASSES;
      for (int site = 0; site < 2; site++) {
        sites[site] = (int) fitted.tensor(SiteFitting.ELECTRODES, 2).values()[site];
        if (sites[site] < 0 || sites[site] >= electrodes) {
          throw new RefusedException(
              "the model's site is not among the electrodes; train it again");
        }
      }
      note = "its sites are " + input.names().get(sites[0]) + " and " + input.names().get(sites[1]);
    }

    @Override
    protected void compute(float[] in, float[] out) {
      for (int site = 0; site < 2; site++) {
        float amplitude = amplitude(in, in.length, sites[site], electrodes);
        float above = (amplitude - thresholds[site]) / (firm[site] - thresholds[site]);
        out[site] =
            above < 0
                ? THRESHOLD_LEVEL * amplitude / thresholds[site]
                : Math.min(1, THRESHOLD_LEVEL + (1 - THRESHOLD_LEVEL) * above);
      }
      float difference = Math.max(THRESHOLD_LEVEL, out[0]) - Math.max(THRESHOLD_LEVEL, out[1]);
      out[2] = labels ? THRESHOLD_LEVEL : difference / (1 - THRESHOLD_LEVEL);
    }

    @Override
    public String note() {
      return note;
    }
  }
}
