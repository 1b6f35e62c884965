package org.efferent.dsp;

import java.util.stream.DoubleStream;
import org.efferent.api.Block;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Take;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Measures how hard the wearer contracts, and leaves the windows as they are. */
@Component
public final class Strength implements Trainable<Strength.Config> {
  private static final String LEVELS = "levels";

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.strength",
      name = "Efferent: contraction strength",
      description =
          "Measures each window's amplitude for efferent.control.speed, from 0 at rest to 1 for a"
              + " firm contraction. Windows pass unchanged.")
  public @interface Config {
    @AttributeDefinition(
        description = "The percentile of the training windows' amplitudes that counts as rest.",
        min = "0",
        max = "49")
    double rest_percentile() default 5;

    @AttributeDefinition(
        description = "The percentile that counts as firm. Lower it for full speed at less effort.",
        min = "50",
        max = "100")
    double firm_percentile() default 90;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    input.require("put it straight after the window", Kind.WINDOW);
    return input;
  }

  /** Fine-tuning measures afresh: the wearer may be another, and no later stage relies on it. */
  @Override
  public Parameters fit(Config settings, Training training) {
    DoubleStream.Builder seen = DoubleStream.builder();
    for (Take take : training.takes()) {
      take.forEach(
          (frame, length, truth) -> {
            if (RunningMoments.trains(frame, truth)) {
              seen.add(amplitude(frame, length));
            }
          });
    }
    double[] sorted = seen.build().filter(Double::isFinite).sorted().toArray();
    float rest = percentile(sorted, settings.rest_percentile());
    float firm = percentile(sorted, settings.firm_percentile());
    if (firm <= rest) {
      throw new RefusedException(
          "the %d labelled windows do not differ in amplitude; train on both rest and contractions",
          sorted.length);
    }
    return training.result().with(LEVELS, Tensor.of(new float[] {rest, firm}));
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    float[] levels = fitted.tensor(LEVELS, 2).values();
    return new StrengthMeter(preview(settings, input, fitted.truth()), levels[0], levels[1]);
  }

  private static float percentile(double[] sorted, double percent) {
    return sorted.length == 0
        ? 0
        : (float) sorted[(int) Math.round(percent / 100 * (sorted.length - 1))];
  }

  /** The root mean square over every channel and band. */
  private static double amplitude(float[] window, int length) {
    double squares = 0;
    for (int i = 0; i < length; i++) {
      squares += (double) window[i] * window[i];
    }
    return Math.sqrt(squares / length);
  }

  private static final class StrengthMeter implements Processor {
    private final Signal signal;
    private final int rowWidth;
    private final float rest;
    private final float firm;
    private float strength;

    StrengthMeter(Signal signal, float rest, float firm) {
      this.signal = signal;
      this.rest = rest;
      this.firm = firm;
      rowWidth = signal.width() / signal.rows();
    }

    @Override
    public Signal output() {
      return signal;
    }

    @Override
    public void process(Block in, Sink out) {
      int last = in.size() - 1;
      if (last >= 0) {
        double share = (amplitude(in.frame(last), in.rows(last) * rowWidth) - rest) / (firm - rest);
        strength = Double.isFinite(share) ? (float) Math.max(0, Math.min(1, share)) : 0;
        out.accept(in);
      }
    }

    @Override
    public float strength() {
      return strength;
    }
  }
}
