package org.efferent.decoder.classic.hybrid;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.efferent.api.training.Progress;

/** One rectified hidden layer and a softmax, trained on noisy examples from a fixed seed. */
final class ShallowNetwork {
  private static final int BATCH = 64;
  private static final int EPOCHS = 10;
  private static final int LEAST_STEPS = 300;
  private static final int MOST_STEPS = 3000;
  private static final int WARM_STEPS = 50;
  private static final float RATE = 0.006f;
  private static final int NOISE_OFFSETS = 1 << 16;

  /** Bounds the time of training: examples shown, times weights. */
  private static final double MOST_WORK = 4e9;

  /** Classes are shown in proportion to this power of their size, so that rest does not swamp. */
  private static final double BALANCE = 0.5;

  final AffineLayer hidden;
  final AffineLayer output;

  private final Random random = new Random(1);
  private final Adam hiddenSteps;
  private final Adam outputSteps;
  private final float[] activity;
  private final float[] blame;
  private final float[] errors;

  ShallowNetwork(int inputs, int units, int classes) {
    hidden = new AffineLayer(inputs, units);
    output = new AffineLayer(units, classes);
    Arrays.setAll(hidden.rows, i -> gaussians(units, i < inputs ? 1 / Math.sqrt(inputs) : 0));
    hiddenSteps = new Adam(hidden);
    outputSteps = new Adam(output);
    activity = new float[units];
    blame = new float[units];
    errors = new float[classes];
  }

  /** Learns each class's log-likelihood, up to a constant: the scores hold no prior. */
  void train(
      float[][][] classes,
      List<float[]> drifts,
      HybridModel.Hyperparameters hyperparameters,
      Progress progress) {
    double[] shares =
        Arrays.stream(classes).mapToDouble(c -> Math.pow(c.length, BALANCE)).toArray();
    float[] noisy = new float[hidden.inputs()];
    float[] noises = gaussians(NOISE_OFFSETS + noisy.length, hyperparameters.noise());
    int steps = steps(Arrays.stream(classes).mapToLong(c -> c.length).sum());
    double total = Arrays.stream(shares).sum();
    for (int step = 0; step < steps; step++) {
      for (int b = 0; b < BATCH; b++) {
        int label = classAt(shares, total * random.nextDouble());
        System.arraycopy(noises, random.nextInt(NOISE_OFFSETS), noisy, 0, noisy.length);
        AffineLayer.addScaled(noisy, 1, classes[label][random.nextInt(classes[label].length)]);
        float amount = (float) (hyperparameters.drift() * random.nextGaussian());
        AffineLayer.addScaled(noisy, amount, drifts.get(random.nextInt(drifts.size())));
        learn(noisy, label);
      }
      float rate = RATE * Math.min(1, (step + 1f) / WARM_STEPS) * (steps - step) / steps;
      hiddenSteps.step(rate);
      outputSteps.step(rate);
      progress.advance("Training the network", step + 1L, steps, "");
    }
    for (int k = 0; k < shares.length; k++) {
      output.biases()[k] -= shares[k] > 0 ? (float) Math.log(shares[k]) : 0;
    }
  }

  private int steps(long examples) {
    double affordable = MOST_WORK / BATCH / hidden.inputs() / activity.length;
    double wanted = Math.min(affordable, (double) EPOCHS * examples / BATCH);
    return (int) Math.max(LEAST_STEPS, Math.min(MOST_STEPS, wanted));
  }

  /** The class whose share covers a place along the shares laid end to end. */
  private static int classAt(double[] shares, double place) {
    int label = 0;
    double start = 0;
    for (int k = 0; k < shares.length && start <= place; k++) {
      label = shares[k] > 0 ? k : label;
      start += shares[k];
    }
    return label;
  }

  private void learn(float[] frame, int label) {
    hidden.applyRectified(frame, activity);
    output.apply(activity, errors);
    AffineLayer.softmax(errors);
    errors[label] -= 1;
    for (int k = 0; k < errors.length; k++) {
      // Rounding the least errors away keeps the sums out of the slow subnormal floats.
      errors[k] = Math.abs(errors[k]) < Math.ulp(1f) ? 0 : errors[k];
    }
    for (int j = 0; j < blame.length; j++) {
      float sum = 0;
      for (int k = 0; activity[j] > 0 && k < errors.length; k++) {
        sum += output.rows[j][k] * errors[k];
      }
      blame[j] = sum;
    }
    outputSteps.gradient.accumulate(activity, errors);
    hiddenSteps.gradient.accumulate(frame, blame);
  }

  private float[] gaussians(int count, double deviation) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) (deviation * random.nextGaussian());
    }
    return values;
  }
}
