package org.efferent.actuator.stimulator;

import java.util.List;
import org.efferent.api.device.Stimulation.Pulse;

/** What a RehaStim2 can do. Where the maker's documents differ, the lesser figure stands. */
final class RehastimLimits {
  static final int CHANNELS = 8;
  static final int STEP_MA = 2;
  static final int MAX_MA = 126;
  static final int MIN_US = 20;
  static final int MAX_US = 500;
  static final int MIN_HZ = 1;
  static final int WATCHDOG_MS = 1200;
  static final int LATENCY_MS = 24;

  private RehastimLimits() {}

  /** Pulses are at least 8 ms apart, and eight channels share 320 a second. */
  static double maxHz(int channels) {
    return Math.min(125, 320.0 / channels);
  }

  /** Channels 1 to 4 and 5 to 8 are two modules, which take 8 ms each when both are in use. */
  static double maxHz(List<Pulse> pulses) {
    long modules = pulses.stream().map(pulse -> pulse.channel() > CHANNELS / 2).distinct().count();
    return Math.min(maxHz(pulses.size()), 125.0 / modules);
  }

  static int floorMa(double amplitudeMa) {
    return (int) Math.min(MAX_MA, amplitudeMa) / STEP_MA * STEP_MA;
  }

  /** Zero for a pulse too short to give. */
  static int floorUs(double widthUs) {
    return widthUs < MIN_US ? 0 : (int) Math.min(MAX_US, widthUs);
  }

  /** The code of the shortest interval that does not exceed a frequency. */
  static int intervalCode(double frequencyHz, int channels) {
    return (int) Math.ceil(2 * (1000 / Math.min(frequencyHz, maxHz(channels)) - 1) - 1e-9);
  }

  static double intervalMs(int code) {
    return 1 + code / 2.0;
  }
}
