package org.efferent.decoder.neural.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Tensor;
import org.efferent.testkit.Allocation;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GruRunnerTest {
  private static final String KERNELS = "org.efferent.decoder.neural.inference.KernelsTest#kernels";
  private static final GruShape SMALL = new GruShape(5, 9, 17, 19, 11, 3);
  private static final GruShape PAPER = new GruShape(224, 256, 256, 448, 192, 5);
  private static final Map<String, float[]> PYTORCH = new HashMap<>();
  private static final Map<String, Tensor> WEIGHTS = new HashMap<>();
  private static float[][] frames;

  @BeforeAll
  static void readReference() throws IOException {
    PYTORCH.putAll(TorchReference.read("reference.txt"));
    SMALL
        .tensors()
        .forEach((name, shape) -> WEIGHTS.put(name, new Tensor(shape, PYTORCH.get(name))));
    frames = new Tensor(List.of(20, 5), PYTORCH.get("frames")).rows();
  }

  private static float[][] run(GruRunner runner, float[][] input, int outputs) {
    float[][] logits = new float[input.length][outputs];
    for (int t = 0; t < input.length; t++) {
      float[] frame = input[t].clone();
      runner.decide(frame, logits[t]);
      Arrays.fill(frame, Float.NaN); // A caller may reuse its array at once,
      for (int calls = 0; calls < t % 3; calls++) { // and advance never, once or twice.
        runner.advance();
      }
    }
    return logits;
  }

  private static void assertMatchesPyTorch(GruRunner runner, int window) {
    assertThat(Tensor.of(run(runner, frames, 3)).values())
        .as("a window of %d", window)
        .containsExactly(PYTORCH.get("logits-" + window), within(1e-4f));
  }

  @ParameterizedTest
  @MethodSource(KERNELS)
  void bothModesAgreeWithPyTorch(Kernels kernels) {
    for (int window : new int[] {1, 2, 3, 4, 9, 20}) {
      assertMatchesPyTorch(GruRunner.windowed(SMALL, WEIGHTS, window, kernels), window);
    }
    assertMatchesPyTorch(GruRunner.streaming(SMALL, WEIGHTS, kernels), 20);
  }

  @ParameterizedTest
  @MethodSource(KERNELS)
  void bothModesAgreeWithTheFormulasAtThePapersSize(Kernels kernels) {
    assertThat(PAPER.parameters()).isEqualTo(1_603_077);
    Random random = new Random(1);
    Map<String, Tensor> weights = new HashMap<>();
    PAPER.tensors().forEach((name, shape) -> weights.put(name, KernelsTest.noise(shape, random)));
    float[][] input = Streams.noise(Signal.samples(50, 224), 53, 2);
    NaiveGru naive = new NaiveGru(PAPER, weights);
    float[][] windowed = run(GruRunner.windowed(PAPER, weights, 50, kernels), input, 5);
    float[][] streamed = run(GruRunner.streaming(PAPER, weights, kernels), input, 5);
    assertThat(windowed[52]).containsExactly(naive.logits(input, 3, 53), within(1e-4f));
    assertThat(streamed[52]).containsExactly(naive.logits(input, 0, 53), within(1e-4f));
  }

  @ParameterizedTest
  @MethodSource(KERNELS)
  void resetForgetsEvenNaN(Kernels kernels) {
    for (GruRunner runner :
        List.of(
            GruRunner.windowed(SMALL, WEIGHTS, 20, kernels),
            GruRunner.streaming(SMALL, WEIGHTS, kernels))) {
      float[][] broken = new float[4][5];
      broken[2][0] = Float.NaN;
      assertThat(run(runner, broken, 3)[3][0]).isNaN();
      runner.reset();
      assertMatchesPyTorch(runner, 20);
    }
  }

  @Test
  void aFrameLeavesNoTraceOnceItsWindowsHavePassed() {
    float[][] damaged = frames.clone();
    damaged[5] = new float[] {Float.NaN, 0, 0, 0, 0};
    float[][] expected = run(GruRunner.windowed(SMALL, WEIGHTS, 9), frames, 3);
    float[][] actual = run(GruRunner.windowed(SMALL, WEIGHTS, 9), damaged, 3);
    assertThat(actual[13][0]).isNaN();
    assertThat(actual[14]).containsExactly(expected[14]);
  }

  /** On scalar kernels, since vectors stop allocating only when the JIT compiler gets to them. */
  @Test
  void allocatesNothing() {
    GruRunner windowed = GruRunner.windowed(SMALL, WEIGHTS, 9, Kernels.scalar());
    GruRunner streaming = GruRunner.streaming(SMALL, WEIGHTS, Kernels.scalar());
    float[] logits = new float[3];
    Runnable step =
        () -> {
          windowed.decide(frames[0], logits);
          streaming.decide(frames[0], logits);
        };
    assertThat(Allocation.inSteadyState(100, step)).isZero();
  }

  @Test
  void refusesWhatDoesNotFit() {
    assertThatThrownBy(() -> GruRunner.streaming(PAPER, WEIGHTS))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("conv.weight is [9, 5, 3] where the network needs [256, 224, 3]");
    assertThatThrownBy(() -> GruRunner.streaming(SMALL, Map.of()))
        .hasMessageContaining("conv.weight is missing");
    assertThatThrownBy(() -> GruRunner.windowed(SMALL, WEIGHTS, 0))
        .hasMessageContaining("holds no frame");
  }

  @Test
  void aTeamOnTwoThreadsMatchesPyTorchAndAllocatesNothing() {
    List<GruRunner> five =
        Stream.generate(() -> GruRunner.windowed(SMALL, WEIGHTS, 4)).limit(5).toList();
    float[] logits = new float[3];
    try (ParallelRunners parallelRunners = new ParallelRunners(five)) {
      for (int t = 0; t < frames.length; t++) {
        float[] expected = Arrays.copyOfRange(PYTORCH.get("logits-4"), 3 * t, 3 * t + 3);
        for (GruRunner runner : five) {
          runner.decide(frames[t], logits);
          assertThat(logits).containsExactly(expected, within(1e-4f));
        }
        parallelRunners.advance();
      }
      assertThat(Allocation.inSteadyState(100, parallelRunners::advance)).isZero();
    }
  }
}
