package org.efferent.dsp.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.training.Tensor;
import org.efferent.dsp.ScipyReference;
import org.efferent.testkit.SharedData;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeatureFormulasTest {
  private static final int CHANNELS = 8;

  /** MATLAB's files whose definition has another name here. */
  private static final Map<String, String> RENAMED =
      Map.of("ZC", "ZC0", "SSC", "SSC0", "MFL", "MFL1", "LD", "LD1", "VAR", "MSQ");

  static List<String> beyondTheFourteen() {
    return words(
        """
        IAV MEAN VAR SKEW KURT TM LD1 MPK MSR MAVSLP LS ZC0 SSC0 MFL1 MAVFD MZP PAP WAMP Hjorth
        TDPSD MDF MNF MNP SM AR CC CEPS SAMPEN FUZZYEN RMSPHASOR WLPHASOR""");
  }

  static List<String> matlabFiles() {
    return words(
        """
        AR CC DASDV IAV IRF KURT LD LS M0 M2 M4 MAV MAVFD MAVSLP MDF MFL MNF MNP MPK MSR MZP PAP
        RMS RMSPHASOR SAMPEN SKEW SM SPARSI SSC TM VAR WAMP WL WLF WLPHASOR ZC FUZZYEN""");
  }

  @ParameterizedTest
  @MethodSource("beyondTheFourteen")
  void agreesWithItsFormula(String name) {
    Signal input = Signal.samples(1000, 3).windows(120, 10);
    Processor stage =
        ScipyReference.open(new Features(), Map.of("names", name, "wamp.threshold", 0.5), input);
    assertClose(
        Streams.run(stage, input, ScipyReference.values("input"))[0],
        ScipyReference.values("/features.txt", name),
        1e-5f);
  }

  @ParameterizedTest
  @MethodSource("matlabFiles")
  void agreesWithMatlab(String name) throws IOException {
    Optional<Path> folder = SharedData.find("features");
    assumeTrue(folder.isPresent());
    float[] signal = Tensor.of(read(folder.get().resolve("emg_data_myo.csv"))).values();
    float[][] expected = read(folder.get().resolve("matlab_" + name + ".csv"));
    // MATLAB's spectra spread their 128 bins up to half the rate, one bin too far.
    double rateHz = List.of("MDF", "MNF", "SM").contains(name) ? 1000 * 128.0 / 127 : 1000;
    Signal input = Signal.samples(rateHz, CHANNELS).windows(200, 25);
    Processor stage = open(RENAMED.getOrDefault(name, name), input);
    assertThat(expected.length).isEqualTo(13);
    for (int w = 0; w < expected.length; w++) {
      float[] window = Arrays.copyOfRange(signal, w * 25 * CHANNELS, (w * 25 + 200) * CHANNELS);
      if (name.equals("FUZZYEN")) {
        imitateToleranceOf(signal, window);
      }
      float[] ours = Streams.run(stage, input, window)[0];
      assertClose(
          name.endsWith("PHASOR") ? byPair(ours) : byChannel(ours),
          expected[w],
          name.equals("FUZZYEN") ? 1e-2f : 1e-3f);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 12})
  void allKeepTheContractOnSilentConstantAndAbsurdWindows(int length) {
    Signal input = Signal.samples(1000, 2).windows(length, 1);
    float[][] frames = Streams.noise(input, 6, 1);
    Arrays.fill(frames[1], 0);
    Arrays.fill(frames[2], -0.1f);
    frames[3][0] = Float.MAX_VALUE;
    frames[3][input.width() - 1] = -Float.MAX_VALUE;
    String names = String.join(",", beyondTheFourteen());
    for (float[] frame : Streams.run(open(names, input), input, frames)) {
      assertThat(frame).doesNotContain(Float.NaN);
    }
    StageContract.check(() -> open(names, input), input, frames);
  }

  @Test
  void groupsHoldTheirMembersInOrder() {
    assertThat(FeatureNames.resolve("LS9"))
        .extracting(Feature::name)
        .containsExactly("LS", "MFL1", "MSR", "WAMP", "ZC0", "RMS", "IAV", "DABS", "VAR");
    assertThat(open("TDAR", Signal.samples(1000, 3).windows(9, 1)).output().shape())
        .containsExactly(8);
  }

  @Test
  void refusesWhatCannotBeComputed() {
    Signal input = Signal.samples(1000, 1).windows(3000, 1);
    assertThatThrownBy(() -> open("SAMPEN", input)).hasMessageContaining("shorten it");
    assertThatThrownBy(() -> open("WLPHASOR", input)).hasMessageContaining("there is one");
  }

  private static Processor open(String names, Signal input) {
    return ScipyReference.open(new Features(), Map.of("names", names), input);
  }

  private static List<String> words(String text) {
    return List.of(text.split("\\s+"));
  }

  private static void assertClose(float[] actual, float[] expected, float share) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i]).isCloseTo(expected[i], within(share * Math.abs(expected[i]) + 1e-7f));
    }
  }

  /** MATLAB's tolerance follows the whole recording. Scaling a window has the same effect. */
  private static void imitateToleranceOf(float[] recording, float[] window) {
    for (int c = 0; c < CHANNELS; c++) {
      float gain = (float) (deviation(window, c) / deviation(recording, c));
      for (int i = c; i < window.length; i += CHANNELS) {
        window[i] *= gain;
      }
    }
  }

  private static double deviation(float[] frames, int channel) {
    double[] values = new double[frames.length / CHANNELS];
    Arrays.setAll(values, i -> frames[i * CHANNELS + channel]);
    double mean = Arrays.stream(values).average().orElseThrow();
    return Math.sqrt(
        Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / (values.length - 1));
  }

  private static float[] byChannel(float[] frame) {
    int rows = frame.length / CHANNELS;
    float[] ordered = new float[frame.length];
    for (int i = 0; i < frame.length; i++) {
      ordered[i % CHANNELS * rows + i / CHANNELS] = frame[i];
    }
    return ordered;
  }

  private static float[] byPair(float[] frame) {
    float[] ordered = new float[frame.length];
    int pair = 0;
    for (int earlier = 0; earlier < CHANNELS; earlier++) {
      for (int later = earlier + 1; later < CHANNELS; later++) {
        ordered[pair] = frame[(later - 1) * CHANNELS + earlier];
        ordered[frame.length / 2 + pair++] = frame[earlier * CHANNELS + later];
      }
    }
    return ordered;
  }

  private static float[][] read(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .map(FeatureFormulasTest::numbers)
        .toArray(float[][]::new);
  }

  private static float[] numbers(String line) {
    String[] cells = line.split(",", -1);
    float[] values = new float[cells.length];
    for (int i = 0; i < cells.length; i++) {
      values[i] = Float.parseFloat(cells[i]);
    }
    return values;
  }
}
