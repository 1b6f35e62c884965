package org.efferent.dsp.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.dsp.ScipyReference;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilterBankTest {
  private static final Signal INPUT = Signal.samples(1000, 1);

  /** Ten seconds of a function of time and Gaussian noise. */
  private static float[][] signal(DoubleBinaryOperator value) {
    Random random = new Random(1);
    float[][] frames = new float[10_000][1];
    for (int i = 0; i < frames.length; i++) {
      frames[i][0] = (float) value.applyAsDouble(i / 1000.0, random.nextGaussian());
    }
    return frames;
  }

  private static Processor fitted(float[][] frames) {
    return ScipyReference.fitted(new FilterBank(), Map.of(), INPUT, frames);
  }

  @Test
  void agreesWithScipy() {
    float[][] frames = ScipyReference.oneChannel();
    Processor bank = ScipyReference.fitted(new FilterBank(), Map.of("bands", 2), INPUT, frames);
    ScipyReference.assertMatches("bank", Streams.run(bank, INPUT, frames));
  }

  @Test
  void tellsAnEnvelopeFromARawSignalOnAnOffset() {
    assertThat(fitted(signal((t, noise) -> 2048 + 200 * noise)).note()).endsWith("a raw signal");
    Processor envelope = fitted(signal((t, noise) -> (t % 2 < 1 ? 0 : 1) + 0.01 * noise));
    assertThat(envelope.note()).endsWith("an envelope");
    assertThat(envelope.output().channels().get(0).low()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 60})
  void findsAndRemovesHum(int hz) {
    float[][] frames = signal((t, noise) -> 0.01 * noise + Math.sin(2 * Math.PI * hz * t));
    Processor bank = fitted(frames);
    assertThat(bank.note()).endsWith("signal, less hum at " + hz + " Hz");
    float[][] out = Streams.run(bank, INPUT, frames);
    for (int i = 2000; i < 2100; i++) {
      assertThat(out[i][0]).isBetween(-0.25f, 0.25f);
    }
    StageContract.check(() -> fitted(frames), INPUT);
  }

  @ParameterizedTest
  @CsvSource({
    "20, 2, 3",
    "200, 8, 3",
    "2000, 16, 7",
    "2000, 64, 4",
    "2048, 160, 3",
    "2048, 320, 1"
  })
  void servesAnyRateAndChannelCount(double rateHz, int channels, int bands) {
    Signal input = Signal.samples(rateHz, channels);
    Processor bank =
        ScipyReference.fitted(new FilterBank(), Map.of(), input, Streams.noise(input, 50, 1));
    assertThat(bank.output().shape()).containsExactly(bands);
  }

  @Test
  void refusesAFlatSignal() {
    assertThatThrownBy(() -> fitted(signal((t, noise) -> 3))).hasMessageContaining("flat");
  }
}
