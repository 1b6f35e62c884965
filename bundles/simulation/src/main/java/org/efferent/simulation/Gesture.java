package org.efferent.simulation;

/** What the wearer can mean to do, spelt as in a profile. */
public enum Gesture {
  rest("00000"),
  open("00000"),
  thumb("10000"),
  index("01000"),
  middle("00100"),
  ring("00010"),
  little("00001"),
  fist("11111"),
  pinch("11000"),
  point("10111"),
  horns("10110"),
  /** Open hand, by the name that an orthosis knows. */
  OH("00000"),
  /** Lateral pinch: the thumb against the side of the bent index finger. */
  LP("11000"),
  /** Transverse volar grip, as around a handle. */
  TVG("11111");

  static final int FINGERS = 5;

  private final String pattern;

  Gesture(String pattern) {
    this.pattern = pattern;
  }

  /** Whether it flexes a finger, counted from the thumb; false beyond the hand's edges. */
  boolean flexes(int finger) {
    return finger >= 0 && finger < FINGERS && pattern.charAt(finger) == '1';
  }
}
