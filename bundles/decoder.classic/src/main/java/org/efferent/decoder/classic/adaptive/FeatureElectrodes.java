package org.efferent.decoder.classic.adaptive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.efferent.api.Signal;

/**
 * Which electrodes each feature comes from. A channel is an electrode, unless the channels are
 * named as the log-covariance names them: {@code a x b} for a pair, and {@code a level 1} for one.
 */
final class FeatureElectrodes {
  private static final String PAIR = " x ";

  /** What a channel measures, and on which two electrodes, the lower first; they may be one. */
  private record Origin(String measure, int first, int second) {
    static Origin of(String measure, int a, int b) {
      return new Origin(measure, Math.min(a, b), Math.max(a, b));
    }
  }

  private final List<String> electrodes;
  private final List<Origin> origins = new ArrayList<>();
  private final Map<Origin, Integer> channels = new HashMap<>();
  private final int width;

  FeatureElectrodes(Signal input) {
    List<String> names = input.names();
    List<String> paired = pairedWithThemselves(names);
    electrodes = paired.isEmpty() ? names : paired;
    width = input.width();
    for (String name : names) {
      Origin origin = origin(name);
      channels.put(origin, origins.size());
      origins.add(origin);
    }
  }

  private static List<String> pairedWithThemselves(List<String> names) {
    List<String> found = new ArrayList<>();
    for (String name : names) {
      String half = name.substring(0, Math.max(0, name.length() - PAIR.length()) / 2);
      if (name.equals(half + PAIR + half)) {
        found.add(half);
      }
    }
    return found;
  }

  /** The longest electrode name wins, as one name may begin with another. */
  private Origin origin(String name) {
    Origin best = new Origin(name, -1, -1);
    int longest = -1;
    for (int a = 0; a < electrodes.size(); a++) {
      String electrode = electrodes.get(a);
      if (electrode.length() > longest && (name + " ").startsWith(electrode + " ")) {
        String rest = name.substring(electrode.length());
        int b = rest.startsWith(PAIR) ? electrodes.indexOf(rest.substring(PAIR.length())) : -1;
        best = b < 0 ? Origin.of(rest, a, a) : Origin.of(PAIR, a, b);
        longest = electrode.length();
      }
    }
    return best;
  }

  /** The electrodes' names, in order. */
  List<String> names() {
    return electrodes;
  }

  /** The first electrode that a feature depends on, or -1. */
  int electrode(int feature) {
    return origins.get(feature % origins.size()).first;
  }

  /** Whether a feature depends on any of the marked electrodes. */
  boolean touches(int feature, boolean[] marked) {
    Origin origin = origins.get(feature % origins.size());
    return origin.first >= 0 && (marked[origin.first] || marked[origin.second]);
  }

  /** How fast each feature of a frame rises with the logarithm of every electrode's power. */
  double[] gains(double[] frame) {
    return IntStream.range(0, width).mapToDouble(i -> gain(i, frame[i])).toArray();
  }

  private double gain(int feature, double value) {
    Origin origin = origins.get(feature % origins.size());
    if (origin.measure.equals(" amplitude")) {
      return value / 4; // It is the fourth root of the power.
    }
    if (origin.measure.startsWith(" level ")) {
      return 0.5;
    }
    return origin.measure.equals(PAIR) && origin.first == origin.second ? 1 : 0;
  }

  /**
   * For each feature, the one that it was before each electrode {@code e} took the place of {@code
   * order[e]}. It is empty if the features do not cover all pairs alike.
   */
  Optional<int[]> sources(int[] order) {
    int[] sources = new int[width];
    for (int feature = 0; feature < width; feature++) {
      int channel = feature % origins.size();
      Origin origin = origins.get(channel);
      Integer source =
          origin.first < 0
              ? Integer.valueOf(channel)
              : channels.get(Origin.of(origin.measure, order[origin.first], order[origin.second]));
      if (source == null) {
        return Optional.empty();
      }
      sources[feature] = feature - channel + source;
    }
    return Optional.of(sources);
  }
}
