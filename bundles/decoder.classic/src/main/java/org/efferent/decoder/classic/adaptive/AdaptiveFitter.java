package org.efferent.decoder.classic.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.classic.FloatTensors;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Finds the directions that tell classes apart, scaled so that a class has unit noise in each. On a
 * ring every covariance is averaged over all turns, so that one basis serves every placement.
 */
final class AdaptiveFitter {
  private static final int MOST_DIRECTIONS = 40;
  private static final double SHRINKAGE = 0.04;

  // For the discriminant: its shrinkage, and the variance of the logarithm of a contraction's
  // power.
  private static final double OWN_SHRINKAGE = 0.1;
  private static final double POWER_VARIANCE = 1;

  private static final double LEAST_VARIANCE = 1e-12;
  private static final double FAINT = 1e-4;

  /** Windows this far apart share no sample, so what they share is slow. */
  private static final double SLOW_MS = 200;

  /** How many residuals of a class are enough to measure its variances. */
  private static final int ENOUGH_RESIDUALS = 1600;

  private final RingPlacements placements;
  private final int[][] turns;
  private final int width;
  private final ClassResiduals residuals;
  private final double[][] own;
  private final double[][] within;

  private final SittingAlignment alignment;

  AdaptiveFitter(List<LabelledSitting> sittings, RingPlacements placements, int width) {
    this.width = width;
    this.placements = placements;
    turns = placements.wholeTurns();
    residuals = new ClassResiduals(sittings, width);
    own = covariance(residuals.byClass);
    within = averaged(own);
    double[] variances = new double[width];
    Arrays.setAll(variances, i -> within[i][i]);
    double most = variances[DenseVectors.largest(variances)];
    if (most <= 0) {
      throw new RefusedException(
          "no feature changes in the training data; check the electrodes and record again");
    }
    for (int i = 0; i < width; i++) {
      variances[i] = variances[i] > LEAST_VARIANCE * most ? variances[i] * (1 + SHRINKAGE) : most;
      within[i][i] = variances[i];
    }
    alignment = new SittingAlignment(sittings, placements, variances);
  }

  /** The placement that turns a sitting to match the others. */
  int turnOf(int sitting) {
    return alignment.turns[sitting];
  }

  /** Adds the tensors that {@link AdaptiveModel} reads. */
  Parameters fit(Parameters into, double rateHz) {
    double[][] whitening = inverseFactor(within);
    int kept = Math.min(width, Math.max(MOST_DIRECTIONS, alignment.pooled.length));
    SingularValueDecomposition axes = classAxes(whitening, kept);
    double[][] transposed = transposed(whitening);
    double[][] basis = new double[kept][];
    Arrays.setAll(basis, k -> DenseVectors.product(transposed, axes.getV().getColumn(k)));
    double[] spread = Arrays.stream(axes.getSingularValues(), 0, kept).map(s -> s * s).toArray();
    double[][] precision = new double[width][];
    Arrays.setAll(precision, i -> DenseVectors.product(transposed, transposed[i]));
    double[][] patterns = new double[kept][];
    Arrays.setAll(patterns, k -> DenseVectors.product(within, basis[k]));
    return withVariances(into, basis, rateHz)
        .with("means", FloatTensors.of(alignment.pooled, width))
        .with("factors", FloatTensors.of(factors(basis), width))
        .with("basis", FloatTensors.of(basis, width))
        .with("patterns", FloatTensors.of(patterns, width))
        .with("precision", FloatTensors.of(precision, width))
        .with("spread", FloatTensors.of(spread))
        .with("drift", FloatTensors.of(driftSeen(basis)))
        .with(
            "counts", FloatTensors.of(Arrays.stream(residuals.counts).asDoubleStream().toArray()));
  }

  /**
   * Adds a linear discriminant for the band as it sat, to which a contraction's strength is noise.
   * Several sittings have no one way that it sat, and get none.
   */
  Parameters withDiscriminant(Parameters into, FeatureElectrodes electrodes) {
    if (alignment.turns.length > 1) {
      return into.with("discriminant", FloatTensors.of(new double[0][], width))
          .with("biases", Tensor.of(new float[0]));
    }
    double[] centre = alignment.pooled[0].clone();
    DenseVectors.addScaled(centre, -1, centred(alignment.pooled).get(0));
    double[] gains = electrodes.gains(centre);
    double[][] covariance = new double[width][];
    for (int i = 0; i < width; i++) {
      covariance[i] = own[i].clone();
      DenseVectors.addScaled(covariance[i], POWER_VARIANCE * gains[i], gains);
      covariance[i][i] += OWN_SHRINKAGE * within[i][i];
    }
    double[][] whitening = inverseFactor(covariance);
    double[][] transposed = transposed(whitening);
    List<double[]> offsets = centred(alignment.pooled);
    double[][] weights = new double[offsets.size()][];
    double[] biases = new double[weights.length];
    for (int c = 0; c < weights.length; c++) {
      weights[c] =
          DenseVectors.product(transposed, DenseVectors.product(whitening, offsets.get(c)));
      biases[c] =
          -DenseVectors.dot(weights[c], centre) - DenseVectors.dot(weights[c], offsets.get(c)) / 2;
    }
    return into.with("discriminant", FloatTensors.of(weights, width))
        .with("biases", FloatTensors.of(biases));
  }

  /** For each class in turn, how it varies within a sitting. */
  private double[][] factors(double[][] basis) {
    List<double[]> factors = new ArrayList<>();
    for (int c = 0; c < alignment.pooled.length; c++) {
      List<double[]> aligned = new ArrayList<>();
      for (int i = 0; i < residuals.byClass.get(c).size(); i++) {
        int turn = alignment.turns[residuals.sittingsByClass.get(c).get(i)];
        aligned.add(turned(residuals.byClass.get(c).get(i), placements.nearestWhole(turn)));
      }
      factors.addAll(List.of(ClassFactors.of(aligned, basis)));
    }
    return factors.toArray(double[][]::new);
  }

  /** Decomposes the whitened class means in every turn; they are far fewer than the features. */
  private SingularValueDecomposition classAxes(double[][] whitening, int kept) {
    List<double[]> rows = new ArrayList<>();
    double scale = 1 / Math.sqrt((double) alignment.pooled.length * turns.length);
    for (double[] mean : centred(alignment.pooled)) {
      for (int[] turn : turns) {
        double[] row = new double[width];
        DenseVectors.addScaled(row, scale, DenseVectors.product(whitening, turned(mean, turn)));
        rows.add(row);
      }
    }
    // Faint rows make up the number of directions where the means span too few.
    for (int k = 0; k < kept; k++) {
      double[] row = new double[width];
      row[k * width / kept] = FAINT;
      rows.add(row);
    }
    return new SingularValueDecomposition(
        new Array2DRowRealMatrix(rows.toArray(double[][]::new), false));
  }

  /** Each class's variance in each direction, and the part of all classes' that is slow. */
  private Parameters withVariances(Parameters into, double[][] basis, double rateHz) {
    int classes = residuals.byClass.size();
    double[][] variances = new double[classes][basis.length];
    double[] slow = new double[basis.length];
    for (int c = 0; c < classes; c++) {
      List<double[]> all = residuals.byClass.get(c);
      int lag = (int) Math.ceil(SLOW_MS * rateHz / 1000 / residuals.strides[c]);
      int stride = 1 + all.size() * turns.length / ENOUGH_RESIDUALS;
      int taken = (all.size() + stride - 1) / stride;
      double share = 1.0 / turns.length / taken;
      for (int i = 0; i < all.size(); i += stride) {
        for (int[] turn : turns) {
          double[] now = DenseVectors.product(basis, turned(all.get(i), turn));
          double[] then =
              DenseVectors.product(basis, turned(all.get((i + lag) % all.size()), turn));
          for (int k = 0; k < slow.length; k++) {
            variances[c][k] += share * (now[k] * now[k] + then[k] * then[k]) / 2;
            slow[k] += share * now[k] * then[k] / classes;
          }
        }
      }
    }
    return into.with("variances", FloatTensors.of(variances, basis.length))
        .with("slow", FloatTensors.of(slow));
  }

  /** The variance of a class's own offset from one training sitting to another; zero with one. */
  private double[] driftSeen(double[][] basis) {
    double[] drift = new double[basis.length];
    int classes = alignment.pooled.length;
    double share = 1.0 / Math.max(1, alignment.turned.length - 1) / (classes - 1) / turns.length;
    List<double[]> pooled = centred(alignment.pooled);
    for (double[][] means : alignment.turned) {
      List<double[]> offsets = centred(means);
      for (int c = 0; c < classes; c++) {
        DenseVectors.addScaled(offsets.get(c), -1, pooled.get(c));
        for (int[] turn : turns) {
          double[] offset = DenseVectors.product(basis, turned(offsets.get(c), turn));
          Arrays.setAll(drift, k -> drift[k] + share * offset[k] * offset[k]);
        }
      }
    }
    return drift;
  }

  private static double[] turned(double[] values, int[] turn) {
    double[] out = new double[values.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = values[turn[i]];
    }
    return out;
  }

  private List<double[]> centred(double[][] means) {
    double[] centre = new double[width];
    for (double[] mean : means) {
      DenseVectors.addScaled(centre, 1.0 / means.length, mean);
    }
    List<double[]> centred = Arrays.stream(means).map(double[]::clone).toList();
    centred.forEach(mean -> DenseVectors.addScaled(mean, -1, centre));
    return centred;
  }

  /** The mean product of rows, with each group counting alike. */
  private double[][] covariance(List<List<double[]>> groups) {
    double[][] upper = new double[width][width];
    for (List<double[]> rows : groups) {
      double share = 1.0 / rows.size() / groups.size();
      for (double[] row : rows) {
        for (int i = 0; i < width; i++) {
          double scale = share * row[i];
          double[] sums = upper[i];
          for (int j = i; j < width; j++) {
            sums[j] += scale * row[j];
          }
        }
      }
    }
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < i; j++) {
        upper[i][j] = upper[j][i];
      }
    }
    return upper;
  }

  private double[][] averaged(double[][] covariance) {
    double[][] averaged = new double[width][width];
    for (int[] turn : turns) {
      for (int i = 0; i < width; i++) {
        for (int j = 0; j < width; j++) {
          averaged[i][j] += covariance[turn[i]][turn[j]] / turns.length;
        }
      }
    }
    return averaged;
  }

  /** The inverse of a covariance's lower Cholesky factor. */
  private static double[][] inverseFactor(double[][] covariance) {
    double[][] lower =
        new CholeskyDecomposition(new Array2DRowRealMatrix(covariance, false), 1e-9, 0)
            .getL()
            .getData();
    double[][] inverse = new double[lower.length][lower.length];
    for (int i = 0; i < lower.length; i++) {
      inverse[i][i] = 1 / lower[i][i];
      for (int j = 0; j < i; j++) {
        DenseVectors.addScaled(inverse[i], -lower[i][j] / lower[i][i], inverse[j]);
      }
    }
    return inverse;
  }

  private static double[][] transposed(double[][] square) {
    return new Array2DRowRealMatrix(square, false).transpose().getData();
  }
}
