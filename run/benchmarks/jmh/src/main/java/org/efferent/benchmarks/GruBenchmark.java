package org.efferent.benchmarks;

import java.util.HashMap;
import java.util.Map;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.neural.inference.GruRunner;
import org.efferent.decoder.neural.inference.GruShape;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** All the work of one decision of the default network. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and then calls open.
public class GruBenchmark extends BenchmarkDefaults {
  private static final GruShape SHAPE = new GruShape(224, 256, 256, 448, 192, 5);
  private static final int FRAMES = 50;

  @Param({"preferred", "scalar"})
  public String kernels;

  private final float[][] frames = noise(FRAMES, SHAPE.inputs()).rows();
  private final float[] logits = new float[SHAPE.outputs()];
  private GruRunner windowed;
  private GruRunner streaming;
  private int next;

  @Setup
  public void open() {
    Map<String, Tensor> weights = new HashMap<>();
    SHAPE
        .tensors()
        .forEach((name, shape) -> weights.put(name, noise(shape.toArray(Integer[]::new))));
    windowed = GruRunner.windowed(SHAPE, weights, FRAMES, kernelsNamed(kernels));
    streaming = GruRunner.streaming(SHAPE, weights, kernelsNamed(kernels));
  }

  @Benchmark
  public void windowed() {
    step(windowed);
  }

  @Benchmark
  public void streaming() {
    step(streaming);
  }

  /** The windowed mode's peer: the whole window from its start, a frame at a time. */
  @Benchmark
  public void windowAfresh() {
    streaming.reset();
    for (float[] frame : frames) {
      streaming.decide(frame, logits);
    }
  }

  private void step(GruRunner runner) {
    runner.decide(frames[next], logits);
    runner.advance();
    next = (next + 1) % FRAMES;
  }
}
