package org.efferent.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.efferent.dsp.ScipyReference.open;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.api.training.Tensor;
import org.efferent.dsp.ScipyReference;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FiltersTest {
  private static final Signal INPUT = Signal.samples(1000, 1);

  record Case(String name, Transform<?> stage, Map<String, ?> settings, float gainAtZero) {
    float[][] run(float[][] frames) {
      return Streams.run(open(stage, settings, INPUT), INPUT, frames);
    }
  }

  static Stream<Case> cases() {
    return Stream.of(
        new Case("low", new Butterworth(), Map.of("high.hz", 100, "order", 5), 1),
        new Case("high", new Butterworth(), Map.of("low.hz", 10, "order", 3), 0),
        new Case("band", new Butterworth(), Map.of("low.hz", 25, "high.hz", 400), 0),
        new Case(
            "odd-band",
            new Butterworth(),
            Map.of("low.hz", 20, "high.hz", 600, "order", 3, "lower.to.fit", true),
            0),
        new Case(
            "slow-band", new Butterworth(), Map.of("low.hz", 4, "high.hz", 120, "order", 8), 0),
        new Case("notch", new Notch(), Map.of("mains.hz", 60, "harmonics", 20), 1),
        new Case("decimate", new Decimate(), Map.of("factor", 3), 1));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void agreesWithScipyAndKeepsTheContract(Case filter) {
    ScipyReference.assertMatches(filter.name(), filter.run(ScipyReference.oneChannel()));
    Signal three = Signal.samples(1000, 3);
    StageContract.check(() -> open(filter.stage(), filter.settings(), three), three);
  }

  @Test
  void decimatesOnlyAsFarAsTheLeastRateAllows() {
    Map<String, Object> settings = Map.of("factor", 4, "least.rate.hz", 2000);
    Map.of(10_000.0, 2500.0, 4000.0, 2000.0, 250.0, 250.0)
        .forEach(
            (from, to) ->
                assertThat(
                        open(new Decimate(), settings, Signal.samples(from, 1)).output().rateHz())
                    .isEqualTo(to));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void startsSettledOnAnOffset(Case filter) {
    float[][] offset = new float[200][];
    Arrays.fill(offset, new float[] {180_000});
    assertThat(Tensor.of(filter.run(offset)).values()).containsOnly(180_000 * filter.gainAtZero());
  }

  @Test
  void refusesEdgesThatMakeNoFilter() {
    Signal cyton = Signal.samples(250, 8);
    assertThatThrownBy(() -> open(new Butterworth(), Map.of("high.hz", 600), cyton))
        .hasMessage("high.hz 600 is above half the input's 250 Hz; lower it below 125");
    assertThatThrownBy(() -> open(new Butterworth(), Map.of("low.hz", 90, "high.hz", 20), cyton))
        .hasMessageContaining("leaves no band");
    assertThatThrownBy(() -> open(new Butterworth(), Map.of(), cyton))
        .hasMessageContaining("both 0");
    assertThatThrownBy(() -> open(new Notch(), Map.of(), Signal.samples(100, 1)))
        .hasMessageContaining("lower it below 50");
  }

  @ParameterizedTest
  @CsvSource({"250, 40, 1", "333.3, 90, 1", "2048, 200, 1", "250, 140, 0", "900, 470, 0"})
  void resamplingDelaysTheBandAndStopsAliases(double rateHz, double toneHz, double gain) {
    float[][] tone =
        IntStream.range(0, 1000)
            .mapToObj(i -> new float[] {(float) (500 + Math.sin(2 * Math.PI * toneHz * i / 1000))})
            .toArray(float[][]::new);
    float[][] out =
        Streams.run(open(new Resample(), Map.of("rate.hz", rateHz), INPUT), INPUT, tone);
    double delay = 8 / Math.min(rateHz, 1000);
    assertThat(out.length).isEqualTo((int) Math.ceil(rateHz));
    assertThat(out[0][0]).isEqualTo(500);
    for (int i = 40; i < out.length; i++) {
      double expected = 500 + gain * Math.sin(2 * Math.PI * toneHz * (i / rateHz - delay));
      assertThat((double) out[i][0]).isCloseTo(expected, within(0.005));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {333.3, 1000, 2048})
  void resamplingKeepsTheContract(double rateHz) {
    StageContract.check(() -> open(new Resample(), Map.of("rate.hz", rateHz), INPUT), INPUT);
  }
}
