package org.efferent.dsp.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.dsp.ScipyReference;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StftTest {
  private static final Signal CYTON = Signal.samples(250, 3).windows(38, 9);

  @Test
  void matchesSciPyInThePapersShape() {
    Processor stft = open(Map.of(), CYTON);
    assertThat(stft.output().shape()).containsExactly(3, 10);
    float[] window = Arrays.copyOf(ScipyReference.values("input"), CYTON.width());
    ScipyReference.assertMatches("stft", Streams.run(stft, CYTON, window));
  }

  @Test
  void matchesSciPyInLogarithmicBandsOfAnOddSegment() {
    Signal input = Signal.samples(1000, 3).windows(120, 10);
    Map<String, ?> values =
        Map.of("segment.ms", 45, "overlap.ms", 9, "high.hz", 280, "max.bands", 4, "log", true);
    ScipyReference.assertMatches(
        "stft-bands", Streams.run(open(values, input), input, ScipyReference.values("input")));
  }

  @ParameterizedTest
  @CsvSource({"250, 38, 10", "200, 30, 8", "10000, 1520, 10"})
  void keepsItsShapeAndTheContractAtOtherRates(double rateHz, int length, int bands) {
    Signal input = Signal.samples(rateHz, 1).windows(length, 9);
    Map<String, ?> values = Map.of("high.hz", 500, "max.bands", 10, "log", true);
    assertThat(open(values, input).output().shape()).containsExactly(3, bands);
    StageContract.check(() -> open(values, input), input);
  }

  @Test
  void silenceHasAFiniteLogarithm() {
    float[] levels =
        Streams.run(open(Map.of("log", true), CYTON), CYTON, new float[CYTON.width()])[0];
    assertThat(levels[0]).isCloseTo((float) Math.log(1e-30), within(1e-4f));
  }

  @ParameterizedTest
  @CsvSource({"segment.ms, 4", "segment.ms, 200", "overlap.ms, 80", "high.hz, 5"})
  void refusesWhatLeavesNothingToCompute(String key, double value) {
    assertThatThrownBy(() -> open(Map.of(key, value), CYTON))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith(key);
  }

  private static Processor open(Map<String, ?> values, Signal input) {
    return ScipyReference.open(new Stft(), values, input);
  }
}
