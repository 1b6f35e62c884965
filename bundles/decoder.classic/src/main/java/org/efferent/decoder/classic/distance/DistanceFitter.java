package org.efferent.decoder.classic.distance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.classic.FloatTensors;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Finds what {@link ClassDistances} measures with. */
final class DistanceFitter {

  /** Each feature's variance is raised by this share, as few repetitions understate it. */
  private static final double SHRINKAGE = 0.5;

  /** The variance of effort, as a share of a movement's squared step from rest. */
  private static final double EFFORT_VARIANCE = 0.05;

  private static final double TINY = 1e-6;

  private DistanceFitter() {}

  static Parameters fit(ClassFrames frames, Parameters into) {
    int classes = frames.byClass().size();
    double[][] means = new double[classes][];
    Arrays.setAll(means, frames::mean);
    RealMatrix root = choleskyOfPooled(frames, means);
    RealVector[] centres = new RealVector[classes];
    Arrays.setAll(centres, c -> whitened(root, new ArrayRealVector(means[c])));
    RealVector quiet = centres[frames.quietest()];
    RealMatrix basis = span(frames.trained().mapToObj(c -> centres[c].subtract(quiet)).toList());

    // Taking the whitening into the basis once is cheaper than whitening each frame.
    RealMatrix projection = basis.copy();
    RealMatrix upper = root.transpose();
    for (int k = 0; k < basis.getRowDimension(); k++) {
      RealVector row = basis.getRowVector(k);
      MatrixUtils.solveUpperTriangularSystem(upper, row);
      projection.setRowVector(k, row);
    }
    RealVector[] steps = new RealVector[classes];
    Arrays.setAll(steps, c -> basis.operate(centres[c].subtract(quiet)));
    float[] counts = new float[classes];
    frames.trained().forEach(c -> counts[c] = frames.byClass().get(c).size());
    double[][] centreRows =
        Arrays.stream(centres).map(RealVector::toArray).toArray(double[][]::new);
    return into.with("root", FloatTensors.of(root.getData(), frames.width()))
        .with("centres", FloatTensors.of(centreRows, frames.width()))
        .with("basis", FloatTensors.of(basis.getData(), frames.width()))
        .with("precisions", precisions(frames, means, projection, steps))
        .with("counts", Tensor.of(counts))
        .with("rest", Tensor.of(new float[] {frames.rest()}));
  }

  private static RealMatrix choleskyOfPooled(ClassFrames frames, double[][] means) {
    int width = frames.width();
    int count = frames.byClass().stream().mapToInt(List::size).sum();
    double[][] pooled = new double[width][width];
    for (int c = 0; c < means.length; c++) {
      for (float[] frame : frames.byClass().get(c)) {
        double[] gap = gap(frame, means[c]);
        for (int i = 0; i < width; i++) {
          double[] row = pooled[i];
          double scale = gap[i] / count;
          for (int j = 0; j <= i; j++) {
            row[j] += scale * gap[j];
          }
        }
      }
    }
    for (int i = 0; i < width; i++) {
      // A feature that never changed says nothing, and must not be divided by.
      pooled[i][i] = pooled[i][i] > Float.MIN_NORMAL ? (1 + SHRINKAGE) * pooled[i][i] : 1;
      for (int j = 0; j < i; j++) {
        pooled[j][i] = pooled[i][j];
      }
    }
    return new CholeskyDecomposition(MatrixUtils.createRealMatrix(pooled), TINY, 0).getL();
  }

  private static double[] gap(float[] frame, double[] mean) {
    double[] gap = new double[mean.length];
    Arrays.setAll(gap, i -> frame[i] - mean[i]);
    return gap;
  }

  private static RealVector whitened(RealMatrix root, RealVector vector) {
    MatrixUtils.solveLowerTriangularSystem(root, vector);
    return vector;
  }

  /** Orthonormal rows that span the vectors, by Gram and Schmidt; one of zeros if all are zero. */
  private static RealMatrix span(List<RealVector> vectors) {
    List<RealVector> rows = new ArrayList<>();
    for (RealVector vector : vectors) {
      RealVector left = vector;
      for (RealVector row : rows) {
        left = left.combine(1, -left.dotProduct(row), row);
      }
      if (left.getNorm() > TINY) {
        rows.add(left.unitVector());
      }
    }
    return rows.isEmpty()
        ? MatrixUtils.createRealMatrix(1, vectors.get(0).getDimension())
        : MatrixUtils.createRealMatrix(
            rows.stream().map(RealVector::toArray).toArray(double[][]::new));
  }

  /** Each class's spread is the mean of its own and the pooled one, widened along its effort. */
  private static Tensor precisions(
      ClassFrames frames, double[][] means, RealMatrix projection, RealVector[] steps) {
    int size = projection.getRowDimension();
    int[] trained = frames.trained().toArray();
    RealMatrix[] own = new RealMatrix[means.length];
    Arrays.setAll(own, c -> scatter(frames.byClass().get(c), means[c], projection));
    RealMatrix pooled = MatrixUtils.createRealMatrix(size, size);
    RealVector usualStep = new ArrayRealVector(size);
    for (int c : trained) {
      pooled = pooled.add(own[c].scalarMultiply(1.0 / trained.length));
      usualStep.combineToSelf(1, 1.0 / Math.max(1, trained.length - 1), steps[c]);
    }
    List<double[]> rows = new ArrayList<>();
    for (int c = 0; c < own.length; c++) {
      RealMatrix effort = steps[c].outerProduct(steps[c]).add(usualStep.outerProduct(usualStep));
      RealMatrix spread =
          own[c].add(pooled).scalarMultiply(0.5).add(effort.scalarMultiply(EFFORT_VARIANCE));
      double floor = TINY * (1 + spread.getTrace());
      spread = spread.add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(floor));
      Collections.addAll(rows, MatrixUtils.inverse(spread).getData());
    }
    return FloatTensors.of(rows.toArray(double[][]::new), size);
  }

  private static RealMatrix scatter(List<float[]> frames, double[] mean, RealMatrix projection) {
    int size = projection.getRowDimension();
    RealMatrix sum = MatrixUtils.createRealMatrix(size, size);
    for (float[] frame : frames) {
      RealVector along = new ArrayRealVector(projection.operate(gap(frame, mean)), false);
      sum = sum.add(along.outerProduct(along));
    }
    return sum.scalarMultiply(1.0 / Math.max(1, frames.size()));
  }
}
