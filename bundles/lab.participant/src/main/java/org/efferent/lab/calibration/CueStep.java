package org.efferent.lab.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;

/** One cue, a rest or a hold, and what was measured while it stood. Times are sample indexes. */
final class CueStep {
  private static final double MOST_LOST = 0.02;
  private static final double RAILED_MS = 40;
  private static final int FEWEST_FLAT = 3;

  /** A hold must outdo its rest by this factor on some electrode. */
  private static final double LEAST_RISE = 1.25;

  private final Cue cue;
  private final Signal signal;
  private final long start;
  private final long settled;
  private final long end;
  private final int flatSamples;
  private final int[] electrodes;
  private final ElectrodeMeter[] meters;
  private final List<Reading> readings = new ArrayList<>();
  private long heard;
  private long lost;
  private String gloveFault = "";

  /** The glove's five values at a sample. */
  record Reading(long index, float[] fingers) {}

  CueStep(Cue cue, long start, double ms, CalibrationPlan calibration, List<Integer> electrodes) {
    this.cue = cue;
    this.start = start;
    this.electrodes = electrodes.stream().mapToInt(Integer::intValue).toArray();
    signal = calibration.options().signal();
    settled = start + signal.framesIn(calibration.protocol().timing().reactionMs());
    end = start + signal.framesIn(ms);
    flatSamples = signal.framesIn(calibration.options().plan().wiring().flat_ms());
    meters =
        electrodes.stream()
            .map(signal.channels()::get)
            .map(channel -> new ElectrodeMeter(channel, signal.rateHz()))
            .toArray(ElectrodeMeter[]::new);
  }

  /** Takes a sample, and the count of those lost just before it. */
  void hear(long index, float[] values, long missed) {
    boolean whole = true;
    for (int e = 0; e < meters.length; e++) {
      float value = values[electrodes[e]];
      if (Float.isFinite(value)) {
        meters[e].add(value, index >= settled);
      } else {
        whole = false;
      }
    }
    heard++;
    lost += missed + (whole ? 0 : 1);
  }

  void hearGlove(long index, float[] fingers) {
    if (index < end && (readings.isEmpty() || readings.get(readings.size() - 1).index < index)) {
      readings.add(new Reading(index, fingers));
    }
  }

  void gloveFailed(String why) {
    gloveFault = why;
  }

  /** What was wrong with the signal or the glove; empty if nothing was. */
  String fault() {
    if (lost > MOST_LOST * (end - start)) {
      return lost + " samples were lost";
    }
    for (int e = 0; e < meters.length; e++) {
      String name = signal.channels().get(electrodes[e]).name();
      if (meters[e].longestRailed() >= Math.max(1, signal.framesIn(RAILED_MS))) {
        return name + " was railed";
      }
      if (meters[e].longestUnchanged() >= Math.max(FEWEST_FLAT, Math.min(flatSamples, heard))) {
        return name + " was flat";
      }
    }
    return gloveFault;
  }

  boolean isLivelierThan(CueStep rest) {
    return IntStream.range(0, meters.length)
        .anyMatch(e -> meters[e].activity() > LEAST_RISE * rest.meters[e].activity());
  }

  Cue cue() {
    return cue;
  }

  long start() {
    return start;
  }

  /** The first sample after the reaction time. */
  long settled() {
    return settled;
  }

  long end() {
    return end;
  }

  List<Reading> readings() {
    return readings;
  }
}
