package org.efferent.engine.electrodes;

import java.util.Arrays;

/**
 * How loud the other electrodes are, as a multiple of their resting power. A contraction reaches
 * several electrodes, and a bad contact only one. Of many electrodes, a few may go bad at once, so
 * the loudest sixteenth is passed over.
 */
final class OtherElectrodes {
  private final double[] loudest;

  OtherElectrodes(int electrodes) {
    loudest = new double[2 + electrodes / 16];
  }

  void clear() {
    Arrays.fill(loudest, 0);
  }

  void add(double loudness) {
    int place = loudest.length - 1;
    if (loudness > loudest[place]) {
      for (; place > 0 && loudness > loudest[place - 1]; place--) {
        loudest[place] = loudest[place - 1];
      }
      loudest[place] = loudness;
    }
  }

  /** The loudness of the rest, for the electrode that has this one; zero if there is no other. */
  double beside(double own) {
    int place = loudest.length - 2;
    return own >= loudest[place] ? loudest[place + 1] : loudest[place];
  }
}
