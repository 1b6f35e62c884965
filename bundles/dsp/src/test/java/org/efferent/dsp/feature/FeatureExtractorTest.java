package org.efferent.dsp.feature;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.dsp.ScipyReference;
import org.efferent.testkit.StageContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeatureExtractorTest {
  private static final int COLUMNS = 3;

  /** Noise, small whole numbers that tie with their levels, and faint noise on a large offset. */
  private static float[] samples(int rows) {
    Random random = new Random(1);
    float[] values = new float[rows * COLUMNS];
    for (int i = 0; i < values.length; i += COLUMNS) {
      values[i] = (float) random.nextGaussian() * 300;
      values[i + 1] = random.nextInt(-2, 3);
      values[i + 2] = 1e6f + (float) random.nextGaussian();
    }
    return values;
  }

  private static float[] window(float[] samples, int start, int length) {
    return Arrays.copyOfRange(samples, start * COLUMNS, (start + length) * COLUMNS);
  }

  private static Processor open(Signal input) {
    return ScipyReference.open(new Features(), Map.of("names", "TD14"), input);
  }

  private static float[] features(Processor stage, Signal input, float[] window, int rows) {
    Block block = new Block(input, 1);
    System.arraycopy(window, 0, block.add(0, rows), 0, window.length);
    float[] result = new float[stage.output().width()];
    stage.process(block, out -> System.arraycopy(out.frame(0), 0, result, 0, result.length));
    return result;
  }

  @ParameterizedTest
  @CsvSource({"500, 100", "50, 7", "9, 8", "5, 4", "20, 20", "20, 1", "10, 30"})
  void historyChangesNoBit(int length, int step) {
    Signal input = Signal.samples(1000, COLUMNS).windows(length, step);
    Signal unshared = Signal.samples(1000, COLUMNS).windows(length, length);
    float[] samples = samples(length + 61 * step);
    Processor sliding = open(input);
    for (int n = 0; n < 60; n++) {
      int jump = n < 20 ? 0 : 1;
      int rows = n == 30 ? length / 2 : length;
      float[] window = window(samples, n * step + jump, length);
      window[COLUMNS] += n == 40 ? 1 : 0;
      float[] actual = features(sliding, input, window, rows);
      assertThat(actual).containsExactly(features(open(input), input, window, rows));
      float[] inOneChunk = features(open(unshared), unshared, window, rows);
      for (int i = 0; i < actual.length; i++) {
        assertThat(Math.abs(actual[i] - inOneChunk[i]))
            .isLessThanOrEqualTo(1e-6f * (1 + Math.abs(actual[i])));
      }
    }
  }

  @Test
  void countsFollowTheirDefinitions() {
    Signal input = Signal.samples(1000, COLUMNS).windows(8, 5);
    float[] samples = samples(1000);
    Processor stage = ScipyReference.open(new Features(), Map.of("names", "ZC,SSC,WA,MPR"), input);
    for (int start = 0; start < 990; start += 5) {
      float[] window = window(samples, start, 8);
      float[] actual = features(stage, input, window, 8);
      for (int c = 0; c < COLUMNS; c++) {
        int column = c;
        double[] x = IntStream.range(0, 8).mapToDouble(i -> window[i * COLUMNS + column]).toArray();
        double mean = Arrays.stream(x).sum() / 8;
        double s = Math.sqrt(Arrays.stream(x).map(v -> (v - mean) * (v - mean)).sum() / 7);
        assertThat(IntStream.range(0, 4).mapToLong(f -> (long) actual[f * COLUMNS + column]))
            .containsExactly(
                IntStream.range(1, 8).filter(i -> (x[i] - mean) * (x[i - 1] - mean) < 0).count(),
                IntStream.range(1, 7)
                    .filter(i -> (x[i + 1] - x[i]) * (x[i] - x[i - 1]) < 0)
                    .count(),
                IntStream.range(1, 8).filter(i -> Math.abs(x[i] - x[i - 1]) > s).count(),
                IntStream.range(0, 8).filter(i -> Math.abs(x[i]) > s).count());
      }
    }
  }

  @Test
  void absurdSamplesLeaveWithTheirWindows() {
    Signal input = Signal.samples(1000, COLUMNS).windows(20, 6);
    float[] samples = samples(100);
    samples[23 * COLUMNS] = Float.NaN;
    samples[23 * COLUMNS + 1] = Float.MAX_VALUE;
    Processor sliding = open(input);
    for (int start = 0; start < 24; start += 6) {
      features(sliding, input, window(samples, start, 20), 20);
    }
    float[] clean = window(samples, 24, 20);
    assertThat(features(sliding, input, clean, 20))
        .containsExactly(features(open(input), input, clean, 20));
  }

  @Test
  void keepsTheContractWhileSliding() {
    Signal input = Signal.samples(1000, COLUMNS).windows(20, 6);
    float[] samples = samples(200);
    float[][] windows =
        IntStream.range(0, 30).mapToObj(n -> window(samples, 6 * n, 20)).toArray(float[][]::new);
    StageContract.check(() -> open(input), input, windows);
  }
}
