package org.efferent.lab.calibration;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;

/**
 * How strong each gesture is at each electrode. It is measured as the Live view measures an
 * electrode, so that the one can be drawn over the other.
 *
 * @param electrodes their names
 * @param levels for each gesture, the RMS at each electrode, less each second's offset and drift
 */
public record GesturePatterns(List<String> electrodes, Map<String, List<Double>> levels) {
  static final GesturePatterns NONE = new GesturePatterns(List.of(), Map.of());

  /** Of the recordings that have all of these electrodes. */
  static GesturePatterns of(List<Recording> recordings, List<String> electrodes) {
    Map<String, Power> powers = new LinkedHashMap<>();
    for (Recording recording : recordings) {
      List<String> names = recording.signal().names();
      if (names.containsAll(electrodes)) {
        measure(recording, electrodes.stream().mapToInt(names::indexOf).toArray(), powers);
      }
    }
    Map<String, List<Double>> levels = new LinkedHashMap<>();
    powers.forEach((gesture, power) -> levels.put(gesture, power.rms()));
    return new GesturePatterns(electrodes, levels);
  }

  private static void measure(Recording recording, int[] places, Map<String, Power> powers) {
    double second = recording.signal().rateHz();
    String last = "";
    try (Cursor samples = recording.read()) {
      while (samples.next()) {
        String label = samples.label();
        if (!label.isEmpty()) {
          Power power = powers.computeIfAbsent(label, gesture -> new Power(places.length));
          if (!label.equals(last) || power.count >= second) {
            power.endStretch();
          }
          power.add(samples.sample(), places);
        }
        last = label;
      }
    }
  }

  /** The squares that are left after a straight line is taken out of each stretch. */
  private static final class Power {
    private final double[] origins;
    private final double[] sums;
    private final double[] moments;
    private final double[] left;
    private int count;
    private long total;

    Power(int width) {
      origins = new double[width];
      sums = new double[width];
      moments = new double[width];
      left = new double[width];
    }

    void add(float[] sample, int[] places) {
      for (int place : places) {
        if (!Float.isFinite(sample[place])) {
          return;
        }
      }
      for (int e = 0; e < places.length; e++) {
        if (count == 0) {
          origins[e] = sample[places[e]];
        }
        double value = sample[places[e]] - origins[e];
        sums[e] += value;
        moments[e] += value * count;
        left[e] += value * value;
      }
      count++;
    }

    void endStretch() {
      double spread = count * ((double) count * count - 1) / 12;
      for (int e = 0; e < left.length && count > 1; e++) {
        double trend = moments[e] - sums[e] * (count - 1) / 2;
        left[e] -= sums[e] * sums[e] / count + trend * trend / spread;
      }
      total += count;
      count = 0;
      Arrays.fill(sums, 0);
      Arrays.fill(moments, 0);
    }

    List<Double> rms() {
      endStretch();
      return Arrays.stream(left)
          .mapToObj(squares -> Math.sqrt(Math.max(0, squares) / Math.max(1, total)))
          .toList();
    }
  }
}
