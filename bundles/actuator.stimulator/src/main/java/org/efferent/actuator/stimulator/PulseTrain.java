package org.efferent.actuator.stimulator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.device.Stimulation.Pulse;

/**
 * Pulses as the device gives them, rounded down.
 *
 * @param pulses by ascending channel
 * @param intervalCode the time between them, in the protocol's terms
 */
record PulseTrain(List<Pulse> pulses, int intervalCode) {
  static final PulseTrain NONE = new PulseTrain(List.of(), 0);

  /** The code for 8 ms between the pulses of a doublet, which must be valid though unused. */
  private static final int DOUBLET_CODE = 13;

  static boolean isPossible(double[] amplitudesMa, double[] widthsUs, double frequencyHz) {
    return amplitudesMa.length == RehastimLimits.CHANNELS
        && widthsUs.length == RehastimLimits.CHANNELS
        && Double.isFinite(frequencyHz)
        && frequencyHz >= RehastimLimits.MIN_HZ
        && IntStream.range(0, RehastimLimits.CHANNELS)
            .allMatch(c -> isSize(amplitudesMa[c]) && isSize(widthsUs[c]));
  }

  private static boolean isSize(double value) {
    return Double.isFinite(value) && value >= 0;
  }

  /** A channel whose ramp has not reached the first step is listed already, at no current. */
  static PulseTrain of(double[] amplitudesMa, double[] widthsUs, double frequencyHz) {
    List<Pulse> pulses = new ArrayList<>();
    for (int c = 0; c < RehastimLimits.CHANNELS; c++) {
      if (amplitudesMa[c] > 0 && RehastimLimits.floorUs(widthsUs[c]) > 0) {
        pulses.add(
            new Pulse(
                c + 1,
                RehastimLimits.floorMa(amplitudesMa[c]),
                RehastimLimits.floorUs(widthsUs[c])));
      }
    }
    return pulses.isEmpty()
        ? NONE
        : new PulseTrain(
            pulses,
            RehastimLimits.intervalCode(
                Math.min(frequencyHz, RehastimLimits.maxHz(pulses)), pulses.size()));
  }

  boolean isEmpty() {
    return pulses.isEmpty();
  }

  /** Whether the device can go from this to another with no stop between. */
  boolean sharesListWith(PulseTrain other) {
    return mask() == other.mask() && intervalCode == other.intervalCode;
  }

  double intervalMs() {
    return RehastimLimits.intervalMs(intervalCode);
  }

  int[] list() {
    return new int[] {0, mask(), 0, DOUBLET_CODE, intervalCode >> 8, intervalCode & 0xFF, 0};
  }

  int[] update() {
    return pulses.stream()
        .flatMapToInt(
            p ->
                IntStream.of(
                    0, (int) p.widthUs() >> 8, (int) p.widthUs() & 0xFF, (int) p.amplitudeMa()))
        .toArray();
  }

  private int mask() {
    return pulses.stream().mapToInt(pulse -> 1 << (pulse.channel() - 1)).sum();
  }
}
