package org.efferent.simulation;

import java.util.SplittableRandom;

/** Independent streams of random numbers from one seed. */
public enum RandomStreams {
  ANATOMY(1),
  ELECTRODES(2),
  HABITS(3),
  EFFORT(4),
  FIRING(5),
  INTERFERENCE(6),
  ORDER(7);

  private final int stream;

  RandomStreams(int stream) {
    this.stream = stream;
  }

  /** This stream for a wearer and an occasion, such as a day or a sitting. */
  public SplittableRandom of(long... keys) {
    long mixed = stream;
    for (long key : keys) {
      mixed = new SplittableRandom(mixed).nextLong() ^ key;
    }
    return new SplittableRandom(new SplittableRandom(mixed).nextLong());
  }
}
