package org.efferent.dsp.feature;

/** Sums over a series and over its first differences (steps) and second differences (bends). */
final class SeriesSums {
  double squares;
  double stepSquares;
  double bendSquares;
  double stepAbsolutes;
  double bendAbsolutes;

  /** Forgets the last series, and sums the first {@code length} values of this one. */
  void take(double[] x, int length) {
    squares = 0;
    stepSquares = 0;
    bendSquares = 0;
    stepAbsolutes = 0;
    bendAbsolutes = 0;
    for (int i = 0; i < length; i++) {
      double step = i < 1 ? 0 : x[i] - x[i - 1];
      double bend = i < 2 ? 0 : step - (x[i - 1] - x[i - 2]);
      squares += x[i] * x[i];
      stepSquares += step * step;
      bendSquares += bend * bend;
      stepAbsolutes += Math.abs(step);
      bendAbsolutes += Math.abs(bend);
    }
  }
}
