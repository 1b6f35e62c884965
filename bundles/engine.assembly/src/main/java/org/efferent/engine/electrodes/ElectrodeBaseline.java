package org.efferent.engine.electrodes;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What sound electrodes were like in training. A loose one is told by how it differs.
 *
 * @param electrodes one for each picked electrode; empty for a slow signal or a short training
 * @param aloneRatio how many times louder than the others one electrode became
 * @param restCeiling the highest value that an envelope kept while at rest; negative if the signal
 *     is no envelope, or did not keep its values
 */
public record ElectrodeBaseline(List<Usual> electrodes, double aloneRatio, double restCeiling) {

  /** For a model that has none. */
  public static final ElectrodeBaseline NONE = new ElectrodeBaseline(List.of(), 0, -1);

  /**
   * One electrode.
   *
   * @param restPower the 5th percentile of its power; zero if it gave no signal
   * @param humPower the 99th percentile of its power at a mains frequency
   * @param humShare the 90th percentile of the share of its power that was there
   */
  public record Usual(double restPower, double humPower, double humShare) {}

  /** Copies the list. */
  public ElectrodeBaseline {
    electrodes = List.copyOf(electrodes);
  }

  /**
   * What is usual in either this or an earlier training, of which a few gestures say too little.
   */
  public ElectrodeBaseline including(ElectrodeBaseline earlier) {
    if (earlier.electrodes.size() != electrodes.size()) {
      return electrodes.isEmpty() ? earlier : this;
    }
    return new ElectrodeBaseline(
        IntStream.range(0, electrodes.size())
            .mapToObj(e -> either(electrodes.get(e), earlier.electrodes.get(e)))
            .toList(),
        Math.max(aloneRatio, earlier.aloneRatio),
        Math.max(restCeiling, earlier.restCeiling));
  }

  private static Usual either(Usual a, Usual b) {
    double quieter = Math.min(a.restPower, b.restPower);
    return new Usual(
        quieter > 0 ? quieter : Math.max(a.restPower, b.restPower),
        Math.max(a.humPower, b.humPower),
        Math.max(a.humShare, b.humShare));
  }
}
