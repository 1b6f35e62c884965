package org.efferent.decoder.neural.inference;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.efferent.api.training.Tensor;

/**
 * Finds out, once, whether the Vector API can be used, and warms it up: until the optimising
 * compiler has seen a vector kernel, it is a hundred times slower and allocates.
 */
final class VectorApiCheck {
  static final Kernels BEST = best();

  private static final int LONGEST_WAIT_S = 5;
  private static final int CALLS_A_ROUND = 100;
  private static final int FEWEST_ROUNDS = 30;

  /** Odd, so that the code after the last whole vector runs too. */
  private static final int SIZE = 65;

  private VectorApiCheck() {}

  private static Kernels best() {
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("emulated-client") || mode.contains("interpreted")) {
      return Kernels.scalar(); // This JVM runs without its optimising compiler.
    }
    try {
      // By name, because that class is compiled apart and links only where the module is loaded.
      Kernels vector =
          Class.forName(VectorApiCheck.class.getPackageName() + ".VectorKernels")
              .asSubclass(Kernels.class)
              .getDeclaredConstructor()
              .newInstance();
      long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(LONGEST_WAIT_S);
      warm(VectorApiCheck::batch, vector, deadline);
      warm(VectorApiCheck::rows, vector, deadline);
      warm(VectorApiCheck::gru, vector, deadline);
      return vector;
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Kernels.scalar();
    }
  }

  /** Runs a job until it is about as quick as its scalar peer, which shows that it is compiled. */
  private static void warm(Function<Kernels, Runnable> job, Kernels vector, long deadline) {
    Runnable warming = job.apply(vector);
    Runnable peer = job.apply(Kernels.scalar());
    long peerNs = Long.MAX_VALUE;
    for (int round = 1; System.nanoTime() - deadline < 0; round++) {
      peerNs = Math.min(peerNs, time(peer));
      if (time(warming) < 2 * peerNs && round >= FEWEST_ROUNDS) {
        return;
      }
    }
  }

  private static long time(Runnable job) {
    long start = System.nanoTime();
    for (int i = 0; i < CALLS_A_ROUND; i++) {
      job.run();
    }
    return System.nanoTime() - start;
  }

  private static Runnable batch(Kernels kernels) {
    Tensor weight = new Tensor(List.of(16, SIZE), new float[16 * SIZE]);
    BatchLinear layer = kernels.batch(weight, Tensor.of(new float[16]), 8);
    float[][] inputs = new float[8][SIZE];
    float[][] outputs = new float[inputs.length][layer.paddedOutputs()];
    return () -> layer.apply(inputs, outputs, 0, inputs.length);
  }

  private static Runnable rows(Kernels kernels) {
    float[][] rows = new float[4][3 * SIZE];
    float[] factors = new float[4];
    float[] sums = new float[3 * SIZE];
    return () -> kernels.addFourRows(rows, factors, 0, 1, sums);
  }

  private static Runnable gru(Kernels kernels) {
    float[] input = new float[3 * SIZE];
    float[] recurrent = new float[3 * SIZE];
    float[] state = new float[SIZE];
    return () -> kernels.gru(input, recurrent, state, state);
  }
}
