package org.efferent.decoder.neural.inference;

import java.util.Arrays;

/**
 * The rows of a matrix whose factors are not zero, padded to four equal runs. Four long runs
 * through memory suit the prefetcher better than four neighbouring rows.
 *
 * @param <R> a row
 */
final class ChosenRows<R> {
  final R[] rows;
  final float[] factors;
  private final R[] all;
  private final R zeros;

  ChosenRows(R[] all, R zeros) {
    this.all = all;
    this.zeros = zeros;
    rows = Arrays.copyOf(all, all.length + 3);
    factors = new float[rows.length];
  }

  /** Chooses by one factor a row, and gives the length of a run. */
  int choose(float[] input) {
    int count = 0;
    for (int i = 0; i < all.length; i++) {
      rows[count] = all[i];
      factors[count] = input[i];
      count += input[i] == 0 ? 0 : 1;
    }
    Arrays.fill(rows, count, count + 3, zeros);
    Arrays.fill(factors, count, count + 3, 0);
    return (count + 3) / 4;
  }
}
