package org.efferent.lab.monitor;

import java.util.List;
import java.util.Map;
import org.efferent.engine.Cue;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service that pages watch the live pipeline through. It observes the engine from the first
 * call until a few seconds after the last, and no call's work grows with the sampling rate.
 */
@ProviderType
public interface Monitor {
  /** The most channels that one call of {@link #traces} gives. */
  int BANK = 16;

  /** The most channels that are watched; a source's others are left out. */
  int MAX_CHANNELS = 1024;

  /** How things stand now. */
  Frame frame();

  /**
   * The last few seconds of a bank of channels.
   *
   * @param first the bank's first channel, from 0
   * @param since the {@code next} of the previous answer, to be given only what is newer
   */
  Traces traces(int first, long since);

  /** The state of each electrode over the last whole second; none until there has been one. */
  List<Electrode> electrodes();

  /** A channel's latest spectrum, which is empty until there are enough samples. */
  Spectrum spectrum(int channel);

  /** What every view shows. The status is as {@code GET /api/status} gives it. */
  record Frame(Map<String, Object> status, Outputs outputs, Hand hand, Cue cue) {}

  /** The decoder's latest output, whose kind is empty if there is none. */
  record Outputs(String kind, List<String> names, List<Float> values, List<String> signed) {
    static final Outputs NONE = new Outputs("", List.of(), List.of());

    /** With none that is {@code signed}, which is to say that its range lies evenly about zero. */
    public Outputs(String kind, List<String> names, List<Float> values) {
      this(kind, names, values, List.of());
    }
  }

  /** Where the actuators' joints are, and the grasp that they were last given. */
  record Hand(Map<String, Double> joints, String grasp) {}

  /**
   * Signals thinned to columns of about 10 ms.
   *
   * @param stream changes when the columns' numbers start afresh
   * @param rateHz the source's
   * @param channels how many are watched
   * @param columnSeconds the time from one column to the next
   * @param next the number of the column after the last one given
   */
  record Traces(
      String stream,
      double rateHz,
      int channels,
      double columnSeconds,
      long next,
      List<Trace> traces) {}

  /** A channel's least and greatest value in each column, or NaN where it had none. */
  record Trace(String name, String unit, List<Float> min, List<Float> max) {}

  /**
   * One electrode.
   *
   * @param quality {@code good}, {@code missing}, {@code hum}, or the engine's {@code railed},
   *     {@code flat} or {@code loose}
   * @param rms about its offset and drift
   * @param humHz 50 or 60, whichever is stronger, or 0 if there is no telling
   * @param humShare the share of its power at that frequency
   */
  record Electrode(
      String name,
      String unit,
      String quality,
      double rms,
      double offset,
      int humHz,
      double humShare) {
    /** With the engine's verdict on it, if that is among these failures. */
    Electrode judged(Map<String, String> failed) {
      String verdict = quality.equals("missing") ? quality : failed.getOrDefault(name, quality);
      return new Electrode(name, unit, verdict, rms, offset, humHz, humShare);
    }
  }

  /** Power density in decibels of the channel's unit squared a hertz, in steps from 0 Hz. */
  record Spectrum(double stepHz, List<Float> decibels) {
    static final Spectrum NONE = new Spectrum(0, List.of());
  }
}
