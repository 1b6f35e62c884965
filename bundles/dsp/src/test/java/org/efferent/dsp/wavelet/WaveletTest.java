package org.efferent.dsp.wavelet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.dsp.ScipyReference;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WaveletTest {

  private static Processor open(boolean logarithm, Signal input) {
    return ScipyReference.open(
        new Wavelet(),
        Map.of("names", "mean,energy,largest,singular,ar", "logarithm", logarithm),
        input);
  }

  @ParameterizedTest
  @ValueSource(ints = {120, 37, 3})
  void coefficientsAreThoseOfPyWavelets(int length) {
    double[] samples = Arrays.stream(ScipyReference.oneChannel()).mapToDouble(x -> x[0]).toArray();
    float[] expected = ScipyReference.values("/features.txt", "db4-" + length);
    Daubechies wavelet = new Daubechies(length, 3);
    double[][] matrix = wavelet.transform(samples, length);
    int at = 0;
    for (int row = 0; row < matrix.length; row++) {
      for (int i = 0; i < wavelet.length(row); i++) {
        assertThat(matrix[row][i]).isCloseTo(expected[at++], within(1e-5));
      }
    }
    assertThat(at).isEqualTo(expected.length);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFiveSetsAreThoseOfSciPy(boolean logarithm) {
    Signal input = Signal.samples(1000, 3).windows(120, 10);
    float[] expected = ScipyReference.values("/features.txt", "sets");
    for (int i = 0; logarithm && i < 4 * 4 * 3; i++) {
      expected[i] = (float) Math.log(expected[i]);
    }
    assertThat(Streams.run(open(logarithm, input), input, ScipyReference.values("input"))[0])
        .containsExactly(expected, within(1e-4f));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16})
  void keepsTheContractOnSilentConstantAndAbsurdWindows(int length) {
    Signal input = Signal.samples(1000, 1).windows(length, 1);
    float[][] frames = Streams.noise(input, 6, 1);
    Arrays.fill(frames[1], 0);
    Arrays.fill(frames[2], 3);
    frames[3][0] = Float.MAX_VALUE;
    StageContract.check(() -> open(true, input), input, frames);
  }
}
