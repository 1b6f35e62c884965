package org.efferent.dsp.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.efferent.api.Channel;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.dsp.Floats;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Splits a raw signal into frequency bands, passes an envelope whole, and scales either. */
@Component
public final class FilterBank implements Trainable<FilterBank.Config> {
  private static final int ORDER = 2;
  private static final double TOP_SHARE_OF_RATE = 0.49;
  private static final double LEAST_SPAN = 4;
  private static final double NOTCH_WIDTH_HZ = 3;
  private static final double LOW_RATE_HZ = 300;

  /** What the electrodes give. */
  public enum Form {
    auto,
    raw,
    envelope
  }

  /** The mains frequencies to remove. */
  public enum Mains {
    auto,
    hz50,
    hz60,
    both,
    none
  }

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.filterbank",
      name = "Efferent: filter bank",
      description =
          "Splits a raw signal into frequency bands, or passes an envelope whole. Training finds"
              + " which it is, and its scale.")
  public @interface Config {
    @AttributeDefinition(description = "What the electrodes give; auto decides in training.")
    Form signal() default Form.auto;

    @AttributeDefinition(
        description = "The lowest edge, in hertz; at most a quarter of the highest.",
        min = "0.01",
        max = "100000")
    double low_hz() default 15;

    @AttributeDefinition(
        description = "The highest edge, in hertz; at most 49 % of the input's rate.",
        min = "0.1",
        max = "1000000")
    double high_hz() default 1500;

    @AttributeDefinition(
        description =
            "How many bands to give beside the whole range; 0 chooses by rate and channel count,"
                + " and 1 gives the whole range alone.",
        min = "0",
        max = "32")
    int bands() default 0;

    @AttributeDefinition(
        description =
            "The mains hum to remove from a raw signal; auto removes any that training finds.")
    Mains mains() default Mains.auto;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    check(settings, input);
    return settings.signal() == Form.envelope
        ? output(input, 1, 0)
        : output(input, bands(settings, input).size(), Float.NEGATIVE_INFINITY);
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    check(settings, training.input());
    if (training.previous().isPresent()) {
      // The stages being fine-tuned after this one rely on the old bands and scale.
      Parameters previous = training.previous().get();
      return new Parameters(training.truth(), previous.tensors(), previous.texts());
    }
    SignalStatistics statistics = new SignalStatistics(training);
    Form form = settings.signal();
    if (form == Form.auto) {
      form = statistics.isEnvelope() ? Form.envelope : Form.raw;
    }
    return training
        .result()
        .with("signal", form.name())
        .with("mains", mains(settings, statistics).name())
        .with("gain", Tensor.of(Floats.saturated(1 / statistics.scale())));
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    check(settings, input);
    double gain = fitted.tensor("gain", 1).values()[0];
    if (fitted.text("signal").equals(Form.envelope.name())) {
      return new BandSplitter(
          output(input, 1, 0), gain, List.of(), List.of(List.of()), "an envelope");
    }
    List<List<Biquad>> bands = bands(settings, input);
    List<Integer> humHz =
        humHz(fitted.text("mains")).stream()
            .filter(hz -> hz + NOTCH_WIDTH_HZ < input.rateHz() / 2)
            .toList();
    List<Biquad> notches =
        humHz.stream().map(hz -> FilterDesign.notch(hz, NOTCH_WIDTH_HZ, input.rateHz())).toList();
    String hum =
        humHz.stream().map(hz -> ", less hum at " + hz + " Hz").collect(Collectors.joining());
    Signal output = output(input, bands.size(), Float.NEGATIVE_INFINITY);
    return new BandSplitter(output, gain, notches, bands, "a raw signal" + hum);
  }

  /** A notch also removes signal, so by default there is one only where there is hum. */
  private static Mains mains(Config settings, SignalStatistics statistics) {
    if (settings.mains() != Mains.auto) {
      return settings.mains();
    }
    if (statistics.humsAt50()) {
      return statistics.humsAt60() ? Mains.both : Mains.hz50;
    }
    return statistics.humsAt60() ? Mains.hz60 : Mains.none;
  }

  private static List<Integer> humHz(String mains) {
    return switch (mains) {
      case "hz50" -> List.of(50);
      case "hz60" -> List.of(60);
      case "both" -> List.of(50, 60);
      default -> List.of();
    };
  }

  private static void check(Config settings, Signal input) {
    input.require("put it before the window", Kind.SAMPLES);
    if (!input.shape().isEmpty()) {
      throw new RefusedException("its input is in bands already; keep one filter bank");
    }
    if (settings.low_hz() >= settings.high_hz()) {
      throw new RefusedException(
          "low.hz %s is not below high.hz %s; lower it",
          Messages.number(settings.low_hz()), Messages.number(settings.high_hz()));
    }
  }

  /** A least value of zero tells later stages that the signal is an envelope. */
  private static Signal output(Signal input, int bands, float least) {
    List<Channel> channels =
        input.names().stream()
            .map(name -> new Channel(name, "", least, Float.POSITIVE_INFINITY))
            .toList();
    return new Signal(Kind.SAMPLES, input.rateHz(), List.of(bands), channels, 0);
  }

  /** The whole range, then its parts, evenly spaced in octaves. */
  private static List<List<Biquad>> bands(Config settings, Signal input) {
    double rateHz = input.rateHz();
    double topHz = Math.min(settings.high_hz(), TOP_SHARE_OF_RATE * rateHz);
    double bottomHz = Math.min(settings.low_hz(), topHz / LEAST_SPAN);
    int parts = settings.bands() > 0 ? settings.bands() : usualParts(input);
    List<List<Biquad>> bands = new ArrayList<>();
    bands.add(FilterDesign.butterworth(ORDER, bottomHz, topHz, rateHz));
    double ratio = Math.pow(topHz / bottomHz, 1.0 / parts);
    for (int part = 0; parts > 1 && part < parts; part++) {
      double edgeHz = bottomHz * Math.pow(ratio, part);
      bands.add(FilterDesign.butterworth(ORDER, edgeHz, edgeHz * ratio, rateHz));
    }
    return bands;
  }

  /** Many electrodes tell movements apart by place, and need less help from frequency. */
  private static int usualParts(Signal input) {
    int channels = input.channels().size();
    if (channels > 256) {
      return 1;
    }
    if (channels > 64 || input.rateHz() < LOW_RATE_HZ) {
      return 2;
    }
    return channels > 16 ? 3 : 6;
  }

  private static final class BandSplitter extends FrameProcessor {
    private final double gain;
    private final BiquadCascade notches;
    private final BiquadCascade[] bands;
    private final float[] cleaned;
    private final String form;

    BandSplitter(
        Signal output, double gain, List<Biquad> notches, List<List<Biquad>> bands, String form) {
      super(output);
      int channels = output.channels().size();
      this.gain = gain;
      this.notches = new BiquadCascade(notches, channels);
      this.bands =
          bands.stream().map(b -> new BiquadCascade(b, channels)).toArray(BiquadCascade[]::new);
      this.form = form;
      cleaned = new float[channels];
    }

    @Override
    protected void compute(float[] in, float[] out) {
      notches.filter(in, cleaned, 0);
      for (int band = 0; band < bands.length; band++) {
        bands[band].filter(cleaned, out, band * cleaned.length);
      }
      for (int i = 0; i < out.length; i++) {
        out[i] = Floats.saturated(gain * out[i]);
      }
    }

    @Override
    public String note() {
      return "trained on " + form;
    }
  }
}
