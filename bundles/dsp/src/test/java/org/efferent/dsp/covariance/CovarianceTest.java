package org.efferent.dsp.covariance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.dsp.ScipyReference;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;

class CovarianceTest {
  private static Processor open(Signal input) {
    return ScipyReference.open(new Covariance(), Map.of(), input);
  }

  private static Processor shaped(Signal input) {
    return ScipyReference.open(new Covariance(), Map.of("waveform", true), input);
  }

  private static Signal banded(int length, int bands, int channels) {
    List<Channel> named = Signal.samples(1000, channels).channels();
    return new Signal(Kind.SAMPLES, 1000, List.of(bands), named, 0).windows(length, 1);
  }

  @Test
  void agreesWithScipy() {
    Signal input = banded(120, 1, 3);
    ScipyReference.assertMatches(
        "covariance", Streams.run(open(input), input, ScipyReference.values("input")));
  }

  @Test
  void addsLevelsForAnEnvelope() {
    List<Channel> channels =
        Stream.of("a", "b", "c").map(n -> new Channel(n, "", 0, Float.POSITIVE_INFINITY)).toList();
    Signal input = Signal.samples(100, channels).windows(20, 5);
    float[] window = Arrays.copyOf(ScipyReference.values("input"), input.width());
    for (int i = 0; i < window.length; i++) {
      window[i] = Math.abs(window[i]);
    }
    ScipyReference.assertMatches("envelope", Streams.run(open(input), input, window));
    StageContract.check(() -> open(input), input);
  }

  @Test
  void keepsBandsAndGroupsApart() {
    Signal input = banded(1, 2, 2);
    Processor diagonal = ScipyReference.open(new Covariance(), Map.of("max.features", 4), input);
    float[] window = {1, (float) Math.exp(1), (float) Math.exp(2), (float) Math.exp(3)};
    assertThat(Streams.run(diagonal, input, window)[0])
        .containsExactly(new float[] {0, 2, 4, 6}, within(1e-5f));
  }

  @Test
  void addsTheShapeOfTheWave() {
    Signal input = banded(4, 1, 1);
    // The means of |x|, x^2 and x^3 are 1.5, 3 and 6, and that of the squared steps is 32 / 3.
    double[] expected = {
      Math.log(3),
      Math.pow(3, 0.25),
      Math.log(32.0 / 9),
      Math.log(1.5 / Math.sqrt(3)),
      6 / Math.pow(3, 1.5)
    };
    float[] values = Streams.run(shaped(input), input, new float[] {-1, 3, -1, -1})[0];
    assertThat(values).hasSameSizeAs(expected);
    for (int i = 0; i < values.length; i++) {
      assertThat((double) values[i]).isCloseTo(expected[i], within(1e-3));
    }
  }

  @Test
  void leavesOutTheShapesOfManyChannels() {
    assertThat(shaped(banded(50, 7, 16)).output().width()).isEqualTo(7 * (136 + 4 * 16));
    assertThat(shaped(banded(50, 3, 160)).output().width()).isEqualTo(3 * 40 * 10);
  }

  @Test
  void boundsTheFeaturesOfManyChannels() {
    assertThat(open(banded(50, 7, 16)).output().width()).isEqualTo(7 * 136);
    assertThat(open(banded(50, 3, 160)).output().width()).isEqualTo(3 * 40 * 10);
  }

  @Test
  void staysFiniteOnSilenceAndFewerSamplesThanChannels() {
    Signal input = banded(4, 2, 50);
    float[][] frames = Streams.noise(input, 5, 1);
    frames[1] = new float[input.width()];
    Arrays.fill(frames[2], Float.MAX_VALUE);
    StageContract.check(() -> open(input), input, frames);
    StageContract.check(() -> shaped(input), input, frames);
  }
}
