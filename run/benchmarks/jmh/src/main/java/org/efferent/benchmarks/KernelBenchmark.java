package org.efferent.benchmarks;

import org.efferent.api.training.Tensor;
import org.efferent.decoder.neural.inference.BatchLinear;
import org.efferent.decoder.neural.inference.Kernels;
import org.efferent.decoder.neural.inference.Linear;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Each kernel at the size of the default network's larger GRU. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and then calls open.
public class KernelBenchmark extends BenchmarkDefaults {
  private static final int UNITS = 448;
  private static final int WINDOWS = 49;

  @Param({"preferred", "scalar"})
  public String kernels;

  private final float[][] states = noise(WINDOWS, UNITS).rows();
  private final float[] gates = noise(3 * UNITS).values();
  private Kernels chosen;
  private Linear linear;
  private BatchLinear batch;
  private float[][] outputs;

  @Setup
  public void open() {
    chosen = kernelsNamed(kernels);
    Tensor weight = noise(3 * UNITS, UNITS);
    linear = new Linear(weight, Tensor.of(gates), chosen);
    batch = chosen.batch(weight, Tensor.of(gates), 50);
    outputs = new float[WINDOWS][batch.paddedOutputs()];
  }

  @Benchmark
  public void oneVector() {
    linear.apply(states[0], outputs[0]);
  }

  @Benchmark
  public void everyWindow() {
    batch.apply(states, outputs, 0, WINDOWS);
  }

  @Benchmark
  public void gates() {
    System.arraycopy(gates, 0, outputs[0], 0, gates.length);
    chosen.gru(gates, outputs[0], states[0], states[1]);
  }
}
