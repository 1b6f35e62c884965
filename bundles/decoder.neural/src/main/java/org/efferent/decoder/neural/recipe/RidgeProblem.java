package org.efferent.decoder.neural.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.training.Tensor;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The sums from which a {@link SmoothedLinear} follows for any penalty. */
public final class RidgeProblem {
  /** The solver's time grows with the cube of the features. */
  public static final int MAX_FEATURES = 2500;

  private static final int MOST_FRAMES = 10_000;

  private final float smoothing;
  private final int width;
  private final int outputs;
  private final List<float[]> frames = new ArrayList<>();
  private final List<float[]> truth = new ArrayList<>();
  private final List<Sums> groups = new ArrayList<>();

  /** Sums over scaled stretches, smoothed with a time constant of so many frames. */
  public RidgeProblem(List<FrameSequence> stretches, float smoothing) {
    this.smoothing = smoothing;
    width = stretches.get(0).frames()[0].length;
    outputs = stretches.get(0).truth()[0].length;
    long stride = stretches.stream().mapToLong(s -> s.labelled().count()).sum() / MOST_FRAMES + 1;
    long labelled = 0;
    for (FrameSequence stretch : stretches) {
      SmoothedLinear.Smoother smoother = new SmoothedLinear.Smoother(width, smoothing);
      for (int t = 0; t < stretch.length(); t++) {
        float[] mean = smoother.add(stretch.frames()[t]);
        if (stretch.isLabelled(t) && labelled++ % stride == 0) {
          frames.add(mean.clone());
          truth.add(stretch.truth()[t]);
        }
      }
    }
    Map<BitSet, List<Integer>> byKnownFrames = new LinkedHashMap<>();
    for (int k = 0; k < outputs; k++) {
      BitSet known = new BitSet();
      for (int i = 0; i < truth.size(); i++) {
        known.set(i, !Float.isNaN(truth.get(i)[k]));
      }
      byKnownFrames.computeIfAbsent(known, none -> new ArrayList<>()).add(k);
    }
    byKnownFrames.forEach((known, columns) -> groups.add(sum(known.stream().toArray(), columns)));
  }

  /** The model with the least mean squared error plus {@code penalty} times its squared weights. */
  public SmoothedLinear solve(double penalty) {
    float[][] weight = new float[outputs][width];
    float[] bias = new float[outputs];
    for (Sums sums : groups) {
      RealMatrix penalised = new Array2DRowRealMatrix(sums.covariance);
      for (int f = 0; f < width; f++) {
        penalised.addToEntry(f, f, penalty);
      }
      DecompositionSolver solver = new CholeskyDecomposition(penalised).getSolver();
      for (int k : sums.columns) {
        double level =
            Arrays.stream(sums.known).mapToDouble(i -> truth.get(i)[k]).average().orElse(0);
        double[] cross = new double[width];
        for (int i : sums.known) {
          add(cross, 0, (truth.get(i)[k] - level) / sums.known.length, frames.get(i));
        }
        RealVector solved = solver.solve(new ArrayRealVector(cross, false));
        for (int f = 0; f < width; f++) {
          weight[k][f] = (float) solved.getEntry(f);
        }
        bias[k] = (float) (level - solved.dotProduct(new ArrayRealVector(sums.mean, false)));
      }
    }
    return new SmoothedLinear(Tensor.of(weight), Tensor.of(bias), smoothing);
  }

  private Sums sum(int[] known, List<Integer> columns) {
    double[] mean = new double[width];
    double[][] covariance = new double[width][width];
    for (int i : known) {
      float[] frame = frames.get(i);
      add(mean, 0, 1.0 / known.length, frame);
      for (int f = 0; f < width; f++) {
        add(covariance[f], f, (double) frame[f] / known.length, frame);
      }
    }
    for (int f = 0; f < width; f++) {
      for (int g = f; g < width; g++) {
        covariance[f][g] -= mean[f] * mean[g];
        covariance[g][f] = covariance[f][g];
      }
    }
    return new Sums(known, columns, mean, covariance);
  }

  private static void add(double[] sums, int from, double factor, float[] values) {
    for (int f = from; f < sums.length; f++) {
      sums[f] += factor * values[f];
    }
  }

  /** The moments of the frames at which some outputs are known. */
  private record Sums(int[] known, List<Integer> columns, double[] mean, double[][] covariance) {}
}
