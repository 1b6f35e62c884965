package org.efferent.engine.safety;

import java.util.Arrays;
import org.efferent.api.device.Stimulation;
import org.efferent.api.device.Stimulation.Dose;
import org.efferent.api.device.Stimulation.Pattern;
import org.efferent.api.device.Stimulation.Pulse;
import org.efferent.engine.dose.PatternCheck;

/**
 * Turns the name of a grasp into pulses that keep to the wearer's doses.
 *
 * <p>It never trusts that a stop has arrived. Each time that it lets pulses through, it counts the
 * channel as on until the device's own watchdog would have ended them.
 */
public final class DoseGate {

  /** A thread that was held up must not make up for it with a jump. */
  private static final double LONGEST_STEP_MS = 40;

  private final Stimulation stimulation;
  private final double runOnMs;
  private final double[] amplitudesMa;
  private final double[] widthsUs;
  private final double[] mostOnMs;
  private final double[] restMs;
  private final double[] spentMs;
  private final double[] askedMs;
  private double frequencyHz;
  private double steppedMs;
  private String named = "";
  private volatile boolean withheld;

  /** A gate for patterns that pass {@link PatternCheck#check}, or else a refusal. */
  public DoseGate(Stimulation stimulation) {
    PatternCheck.check(stimulation);
    this.stimulation = stimulation;
    runOnMs = PatternCheck.runOnMs(stimulation);
    int channels = stimulation.channels();
    amplitudesMa = new double[channels];
    widthsUs = new double[channels];
    mostOnMs = new double[channels];
    restMs = new double[channels];
    spentMs = new double[channels];
    askedMs = new double[channels];
    Arrays.fill(askedMs, Double.NEGATIVE_INFINITY);
    for (int c = 0; c < channels && stimulation.missing().isEmpty(); c++) {
      mostOnMs[c] = PatternCheck.doseOf(stimulation, c + 1).map(Dose::onMs).orElse(0.0);
      restMs[c] = PatternCheck.doseOf(stimulation, c + 1).map(Dose::restMs).orElse(0.0);
    }
  }

  /**
   * Another gate let pulses through at some time, so every channel is owed a whole rest from then.
   */
  public void oweRestFrom(double ms) {
    Arrays.fill(askedMs, ms);
    Arrays.fill(spentMs, Double.POSITIVE_INFINITY);
  }

  /**
   * Works out the pulses for this moment. A pattern that a dose has ended or kept from starting
   * stays off until its name has gone, so that it never comes on later by itself.
   *
   * @param grasp the name commanded, or an empty string
   * @return whether there are pulses to give
   */
  public boolean advance(String grasp, double nowMs) {
    double stepMs = Math.max(0, Math.min(nowMs - steppedMs, LONGEST_STEP_MS));
    steppedMs = nowMs;
    if (!grasp.equals(named)) {
      named = grasp;
      withheld = false;
    }
    for (int p = 0; p < stimulation.patterns().size(); p++) {
      Pattern pattern = stimulation.patterns().get(p);
      if (pattern.name().equalsIgnoreCase(grasp)) {
        withheld = withheld || !mayGoOn(pattern, nowMs);
        if (!withheld) {
          give(pattern, nowMs, stepMs);
          return true;
        }
      }
    }
    Arrays.fill(amplitudesMa, 0);
    Arrays.fill(widthsUs, 0);
    return false;
  }

  private boolean mayGoOn(Pattern pattern, double nowMs) {
    boolean may = true;
    for (int i = 0; i < pattern.pulses().size(); i++) {
      int c = pattern.pulses().get(i).channel() - 1;
      may &= spentBy(c, nowMs) + runOnMs <= mostOnMs[c];
    }
    return may;
  }

  private double spentBy(int c, double nowMs) {
    double sinceMs = nowMs - askedMs[c];
    return sinceMs >= runOnMs + restMs[c] ? 0 : spentMs[c] + Math.min(sinceMs, runOnMs);
  }

  private void give(Pattern pattern, double nowMs, double stepMs) {
    frequencyHz = pattern.frequencyHz();
    for (int c = 0; c < amplitudesMa.length; c++) {
      double amplitude = 0;
      double width = 0;
      for (int i = 0; i < pattern.pulses().size(); i++) {
        Pulse pulse = pattern.pulses().get(i);
        if (pulse.channel() == c + 1) {
          width = pulse.widthUs();
          // A wider pulse starts from a lower current, so that the charge does not jump either.
          double from =
              width > widthsUs[c] ? amplitudesMa[c] * widthsUs[c] / width : amplitudesMa[c];
          amplitude =
              Math.min(pulse.amplitudeMa(), from + pulse.amplitudeMa() * stepMs / pattern.rampMs());
          spentMs[c] = spentBy(c, nowMs);
          askedMs[c] = nowMs;
        }
      }
      amplitudesMa[c] = amplitude;
      widthsUs[c] = width;
    }
  }

  /** Each channel's current, zero for off. The array is the gate's own: do not change it. */
  public double[] amplitudesMa() {
    return amplitudesMa;
  }

  /** Each channel's pulse width, likewise. */
  public double[] widthsUs() {
    return widthsUs;
  }

  /** Pulses a second. */
  public double frequencyHz() {
    return frequencyHz;
  }

  /** Whether a dose is keeping the named pattern off. Any thread may ask. */
  public boolean isWithholding() {
    return withheld;
  }
}
