package org.efferent.decoder.neural.inference;

/**
 * The hyperbolic tangent with one division and no table. Lambert's continued fraction, cut after
 * seven terms, gives tanh(y) as p / q. Then tanh(2y) is 2pq / (p^2 + q^2), and that doubling
 * shrinks the error most where the fraction is worst.
 */
final class Tanh {

  /** Beyond this y, tanh(2y) is 1 as a float. */
  static final float LIMIT = 4.5f;

  // p = y (C + P1 y^2 + P2 y^4 + y^6) and q = C + Q1 y^2 + Q2 y^4 + Q3 y^6.
  static final float C = 135_135;
  static final float P1 = 17_325;
  static final float P2 = 378;
  static final float Q1 = 62_370;
  static final float Q2 = 3150;
  static final float Q3 = 28;

  private Tanh() {}

  static float of(float x) {
    return 2 * halfOfDoubled(x / 2);
  }

  static float sigmoid(float x) {
    return 0.5f + halfOfDoubled(x / 4);
  }

  private static float halfOfDoubled(float unlimited) {
    float y = Math.abs(unlimited) > LIMIT ? Math.copySign(LIMIT, unlimited) : unlimited;
    float square = y * y;
    float p = y * (((square + P2) * square + P1) * square + C);
    float q = ((Q3 * square + Q2) * square + Q1) * square + C;
    return p * q / (p * p + q * q);
  }
}
