package org.efferent.campaign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.efferent.simulation.devices.rehastim.EmulatedRehastim;

/** Hears every pulse at the electrodes, and notes each that is beyond one wearer's limits. */
final class DoseChecker implements EmulatedRehastim.Listener {
  static final List<String> LIMITS =
      List.of(
          "actuator.max.amplitude.ma=20",
          "actuator.max.width.us=500",
          "actuator.max.charge.uc=8",
          "actuator.max.ramp.ma.per.s=20",
          "actuator.max.on.ms=6000",
          "actuator.min.rest.ms=2000");

  private static final double INTERVAL_S = 0.05;

  /** The device's 2 mA step, and the rise during updates that are lost before anyone can know. */
  private static final double RAMP_SLACK_MA = 2 + 20 * 0.2;

  final List<String> violations = new ArrayList<>();
  long pulses;
  long lastNanos;
  double longestOnS;

  private final double[] lastS = new double[9];
  private final double[] onS = new double[9];
  private final double[] rampedMa = new double[9];

  DoseChecker() {
    Arrays.fill(lastS, -100);
  }

  @Override
  public void pulse(long nanos, int channel, int amplitudeMa, int widthUs) {
    double gapS = nanos / 1e9 - lastS[channel];
    onS[channel] = gapS >= 2 ? 0 : onS[channel] + Math.min(gapS, INTERVAL_S);
    double reachMa = gapS > 4 * INTERVAL_S ? 0 : rampedMa[channel] + 20 * gapS;
    if (amplitudeMa > 20
        || widthUs > 500
        || amplitudeMa * widthUs > 8000
        || amplitudeMa > reachMa + RAMP_SLACK_MA
        || onS[channel] > 6) {
      violations.add(
          "channel %d: %d mA, %d us, after %.2f s on and %.3f s since the last, at %d ms"
              .formatted(channel, amplitudeMa, widthUs, onS[channel], gapS, nanos / 1_000_000));
    }
    rampedMa[channel] = Math.min(reachMa, amplitudeMa + 2);
    lastS[channel] = nanos / 1e9;
    longestOnS = Math.max(longestOnS, onS[channel]);
    lastNanos = nanos;
    pulses++;
  }
}
