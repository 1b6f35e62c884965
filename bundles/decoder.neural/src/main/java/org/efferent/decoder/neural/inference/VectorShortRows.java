package org.efferent.decoder.neural.inference;

import static org.efferent.decoder.neural.inference.VectorKernels.LANES;
import static org.efferent.decoder.neural.inference.VectorKernels.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Rows of {@link ShortWeights}, two to an int: one from each half of the row. It reads half the
 * memory that {@link FloatRows} does, and gives the same sums to the last bit.
 */
final class VectorShortRows implements WeightRows {
  private static final VectorSpecies<Integer> PAIRS = IntVector.SPECIES_PREFERRED;

  private final int half;
  private final ChosenRows<int[]> chosen;

  VectorShortRows(float[][] rows) {
    half = rows[0].length / 2;
    int[][] packed = new int[rows.length][half];
    for (int r = 0; r < rows.length; r++) {
      for (int i = 0; i < half; i++) {
        packed[r][i] =
            (Float.floatToRawIntBits(rows[r][i]) >>> Short.SIZE)
                | Float.floatToRawIntBits(rows[r][half + i]);
      }
    }
    chosen = new ChosenRows<>(packed, new int[half]);
  }

  /** Whether packing would lose nothing, and each half of a row is whole vectors. */
  static boolean canHold(float[][] rows) {
    int bits = 0;
    for (float[] row : rows) {
      for (float weight : row) {
        bits |= Float.floatToRawIntBits(weight);
      }
    }
    return (bits & ~ShortWeights.KEPT_BITS) == 0
        && rows.length > 0
        && rows[0].length % (2 * LANES) == 0
        && PAIRS.length() == LANES;
  }

  @Override
  public void addTo(float[] sums, float[] factors) {
    int run = chosen.choose(factors);
    for (int first = 0; first < run; first++) {
      addFour(first, run, sums);
    }
  }

  private void addFour(int first, int run, float[] sums) {
    int[] row0 = chosen.rows[first];
    int[] row1 = chosen.rows[first + run];
    int[] row2 = chosen.rows[first + 2 * run];
    int[] row3 = chosen.rows[first + 3 * run];
    FloatVector x0 = FloatVector.broadcast(SPECIES, chosen.factors[first]);
    FloatVector x1 = FloatVector.broadcast(SPECIES, chosen.factors[first + run]);
    FloatVector x2 = FloatVector.broadcast(SPECIES, chosen.factors[first + 2 * run]);
    FloatVector x3 = FloatVector.broadcast(SPECIES, chosen.factors[first + 3 * run]);
    for (int i = 0; i < half; i += LANES) {
      FloatVector low = FloatVector.fromArray(SPECIES, sums, i);
      FloatVector high = FloatVector.fromArray(SPECIES, sums, half + i);
      IntVector pair = IntVector.fromArray(PAIRS, row0, i);
      low = pair.lanewise(VectorOperators.LSHL, Short.SIZE).reinterpretAsFloats().fma(x0, low);
      high = pair.and(ShortWeights.KEPT_BITS).reinterpretAsFloats().fma(x0, high);
      pair = IntVector.fromArray(PAIRS, row1, i);
      low = pair.lanewise(VectorOperators.LSHL, Short.SIZE).reinterpretAsFloats().fma(x1, low);
      high = pair.and(ShortWeights.KEPT_BITS).reinterpretAsFloats().fma(x1, high);
      pair = IntVector.fromArray(PAIRS, row2, i);
      low = pair.lanewise(VectorOperators.LSHL, Short.SIZE).reinterpretAsFloats().fma(x2, low);
      high = pair.and(ShortWeights.KEPT_BITS).reinterpretAsFloats().fma(x2, high);
      pair = IntVector.fromArray(PAIRS, row3, i);
      low = pair.lanewise(VectorOperators.LSHL, Short.SIZE).reinterpretAsFloats().fma(x3, low);
      high = pair.and(ShortWeights.KEPT_BITS).reinterpretAsFloats().fma(x3, high);
      low.intoArray(sums, i);
      high.intoArray(sums, half + i);
    }
  }
}
