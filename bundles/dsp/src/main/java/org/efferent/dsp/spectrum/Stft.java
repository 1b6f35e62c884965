package org.efferent.dsp.spectrum;

import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.dsp.Floats;
import org.efferent.dsp.RowProcessor;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Turns each channel of a window into a spectrogram. */
@Component
public final class Stft implements Transform<Stft.Config> {
  private static final int MAX_SEGMENT = 16_384;
  private static final int MAX_SEGMENTS = 1000;
  private static final double LEAST_POWER = 1e-30;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.stft",
      name = "Efferent: short-time Fourier transform",
      description = "Gives each channel's power by time and frequency, from Hamming segments.")
  public @interface Config {
    @AttributeDefinition(
        description = "A segment's length, in milliseconds. Frequencies are 1000 / this apart.",
        min = "0",
        max = "60000")
    double segment_ms() default 80;

    @AttributeDefinition(
        description = "How much of a segment the next one shares, in milliseconds.",
        min = "0",
        max = "60000")
    double overlap_ms() default 48;

    @AttributeDefinition(
        description = "The highest frequency kept, in hertz; 0 for all up to half the rate.",
        min = "0",
        max = "1000000")
    double high_hz() default 0;

    @AttributeDefinition(
        description =
            "With more frequencies than this, neighbours are summed into this many even bands; 0"
                + " never sums.",
        min = "0",
        max = "8192")
    int max_bands() default 0;

    @AttributeDefinition(description = "Gives the power's natural logarithm.")
    boolean log() default false;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require("put a window stage before it", Kind.WINDOW);
    if (input.shape().size() != 1) {
      throw new RefusedException("its input must be a window of plain samples, not %s", input);
    }
    Signal samples = input.withRate(input.rowRateHz());
    int length = samples.framesIn(settings.segment_ms());
    int longest = Math.min(MAX_SEGMENT, input.rows());
    if (length < 2 || length > longest) {
      throw new RefusedException(
          "segment.ms %s holds %d samples, and must hold from 2 to %d; change it, or the window's length",
          Messages.number(settings.segment_ms()), length, longest);
    }
    if (settings.overlap_ms() >= settings.segment_ms()) {
      throw new RefusedException(
          "overlap.ms leaves no step between segments; lower it below segment.ms");
    }
    int hop = Math.max(1, length - samples.framesIn(settings.overlap_ms()));
    int times = (input.rows() - length) / hop + 1;
    if (times > MAX_SEGMENTS) {
      throw new RefusedException(
          "a window holds %d segments, beyond the limit of %d; lower overlap.ms",
          times, MAX_SEGMENTS);
    }
    int bins = bins(settings, length, samples.rateHz());
    int bands = settings.max_bands() == 0 ? bins : Math.min(bins, settings.max_bands());
    return new Spectrogram(input.features(times, bands), length, hop, bins, settings.log());
  }

  private static int bins(Config settings, int length, double rateHz) {
    double below = settings.high_hz() == 0 ? length : settings.high_hz() * length / rateHz;
    int bins = Math.min(length / 2, (int) (below + 1e-9));
    if (bins == 0) {
      throw new RefusedException(
          "high.hz keeps no frequency; raise it to %s or more", Messages.number(rateHz / length));
    }
    return bins;
  }

  private static final class Spectrogram extends RowProcessor {
    private final Periodogram periodogram;
    private final int length;
    private final int hop;
    private final int bins;
    private final boolean log;
    private final int times;
    private final int bands;
    private final int channels;

    Spectrogram(Signal output, int length, int hop, int bins, boolean log) {
      super(output.withChannels(output.names().stream().map(Channel::new).toList()));
      this.length = length;
      this.hop = hop;
      this.bins = bins;
      this.log = log;
      periodogram = new Periodogram(length, bins);
      times = output.rows();
      bands = output.shape().get(1);
      channels = output.channels().size();
    }

    @Override
    protected void compute(float[] in, int rows, float[] out) {
      for (int t = 0; t < times; t++) {
        // The last segment ends on the newest sample, so what is left over adds no delay.
        int start = rows - length - (times - 1 - t) * hop;
        for (int c = 0; c < channels; c++) {
          periodogram.analyse(in, start * channels + c, channels);
          for (int band = 0; band < bands; band++) {
            out[(t * bands + band) * channels + c] = Floats.saturated(level(band));
          }
        }
      }
    }

    private double level(int band) {
      double power = 0;
      for (int bin = band * bins / bands + 1; bin <= (band + 1) * bins / bands; bin++) {
        power += periodogram.power(bin);
      }
      return log ? Math.log(Math.max(LEAST_POWER, power)) : power;
    }
  }
}
