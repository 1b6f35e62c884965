package org.efferent.engine.electrodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.training.Take;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElectrodeDetectorTest {
  private static final int BAD = 2;

  private final Random random = new Random(1);

  /** At 100 Hz, an electrode is railed after 4 samples. The second channel has no known rails. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | 30 | 1 2 3 4 5 6              | NONE
          true  | 30 | 100 99.5 100 5 100 99.5  | NONE
          true  | 30 | 100 99.5 100 99.5        | RAILED
          true  | 30 | -100 -99.5 -100 -99.5    | RAILED
          true  | 30 | 7 7 7                    | NONE
          true  | 30 | 7 7 7 7                  | FLAT
          true  | 0  | 7 7 7 7 7 7              | NONE
          false | 30 | 100 100 100 100 100      | NONE
          """)
  void anElectrodeInUseIsJudgedByItsLatestSamples(
      boolean inUse, double flatMs, String values, ElectrodeFailure expected) {
    Signal signal = Signal.samples(100, List.of(new Channel("a", "", -100, 100), new Channel("b")));
    ElectrodeDetector detector =
        new ElectrodeDetector(
            new PickedElectrodes(signal, List.of()),
            c -> inUse || c == 1,
            ElectrodeBaseline.NONE,
            flatMs,
            500);
    float other = 1e30f;
    for (String value : values.split(" +")) {
      assertThat(detector.failure(0)).isEqualTo(ElectrodeFailure.NONE);
      other = -other;
      detector.add(new float[] {Float.parseFloat(value), other});
    }
    assertThat(detector.failure(0)).isEqualTo(expected);
    assertThat(detector.failure(1)).isEqualTo(ElectrodeFailure.NONE);
  }

  @Test
  void aPairFailsWithEitherOfItsElectrodes() {
    Signal signal = Signal.samples(100, 3);
    Processor pair =
        new FrameProcessor(Signal.samples(100, List.of(new Channel("ch1-ch3")))) {
          @Override
          protected void compute(float[] in, float[] out) {
            out[0] = in[0] - in[2];
          }
        };
    ElectrodeDetector detector =
        new ElectrodeDetector(
            new PickedElectrodes(signal, List.of(pair)),
            c -> true,
            ElectrodeBaseline.NONE,
            30,
            500);
    for (int i = 0; i < 5; i++) {
      detector.add(new float[] {i, -i, 7});
    }
    assertThat(detector.explain(0, detector.failure(0))).startsWith("channel ch3 has been flat");
    assertThat(detector.failedChannels()).isEqualTo(Map.of("ch3", "flat"));
  }

  @ParameterizedTest
  @CsvSource({
    "200, 50.2, 6, 0",
    "200, 60, 0, 6",
    "1000, 59.9, 30, 30",
    "2048, 50, 6, 0",
    "2048, 50, 0, 6"
  })
  void humOrNoiseIsFoundInHalfASecondAndKeptThroughAContraction(
      double rateHz, double humHz, double hum, double noise) {
    ElectrodeDetector detector = trained(rateHz);
    DoubleUnaryOperator loose =
        t -> hum * Math.sin(2 * Math.PI * humHz * t) + noise * random.nextGaussian();
    assertThat(play(detector, rateHz, 1.01, 1, t -> 0)).isZero();
    play(detector, rateHz, 0.5, 1, loose);
    assertThat(detector.failedChannels()).isEqualTo(Map.of("ch3", "loose"));
    assertThat(play(detector, rateHz, 2, 3, loose)).as("changes of verdict").isZero();
    play(detector, rateHz, 1, 1, t -> 0);
    assertThat(detector.failedChannels()).isEmpty();
  }

  @Test
  void harderContractionsThanInTrainingAreNoFailure() {
    ElectrodeDetector detector = trained(200);
    for (int effort = 1; effort < 100; effort += 7) {
      assertThat(play(detector, 200, 2, effort, t -> 0) + play(detector, 200, 1, 1, t -> 0))
          .isZero();
    }
  }

  @Test
  void aSineHasHalfItsSquaredAmplitudeAsHum() {
    ElectrodeLevels levels = new ElectrodeLevels(1, 10_000);
    for (int i = 0; i < 10_000; i++) {
      levels.add(new float[] {(float) (500 + 4 * Math.sin(2 * Math.PI * 60 * i / 10_000))});
    }
    double firstOrderHighPass = 60.0 * 60 / (60 * 60 + 20 * 20);
    assertThat(levels.hum(0)).isCloseTo(8 * firstOrderHighPass, withinPercentage(2));
    assertThat(levels.power(0)).isCloseTo(levels.hum(0), withinPercentage(1));
  }

  /** Unit noise at rest. A contraction is strongest under the middle electrodes. */
  private float[] sample(double effort) {
    float[] sample = new float[8];
    for (int e = 0; e < sample.length; e++) {
      sample[e] = (float) (random.nextGaussian() * (1 + (effort - 1) / (1 + Math.abs(e - 4.5))));
    }
    return sample;
  }

  @Test
  void anEnvelopeMayRestAtOneValueButNotStickAboveIt() {
    ElectrodeDetector detector = trained(100, i -> i < 600 ? filled(0.01f) : filled(1 + i % 7));
    IntStream.range(0, 100).forEach(i -> detector.add(filled(0.01f)));
    assertThat(detector.failedChannels()).isEmpty();
    IntStream.range(0, 26).forEach(i -> detector.add(filled(2)));
    assertThat(detector.failedChannels()).hasSize(8).containsEntry("ch1", "flat");
  }

  @Test
  void humThatFilledTheTrainingMaySwellFourfold() {
    IntFunction<float[]> humming =
        i -> {
          float[] sample = sample(1);
          sample[BAD] += (float) (10 * Math.sin(2 * Math.PI * 50 * i / 200));
          return sample;
        };
    ElectrodeDetector detector = trained(200, humming);
    assertThat(play(detector, 200, 2, 1, t -> 40 * Math.sin(2 * Math.PI * 50 * t))).isZero();
    play(detector, 200, 0.5, 1, t -> 200 * Math.sin(2 * Math.PI * 50 * t));
    assertThat(detector.failedChannels()).isEqualTo(Map.of("ch3", "loose"));
  }

  private static float[] filled(float value) {
    float[] sample = new float[8];
    Arrays.fill(sample, value);
    return sample;
  }

  private ElectrodeDetector trained(double rateHz) {
    return trained(rateHz, i -> sample(i < 6 * rateHz ? 1 : 20));
  }

  private ElectrodeDetector trained(double rateHz, IntFunction<float[]> samples) {
    Signal signal = Signal.samples(rateHz, 8);
    Take take =
        new Take() {
          @Override
          public String name() {
            return "training";
          }

          @Override
          public void forEach(Visitor visitor) {
            for (int i = 0; i < 12 * rateHz; i++) {
              visitor.visit(samples.apply(i), 8, new float[0]);
            }
          }
        };
    ElectrodeBaseline baseline = BaselineMeter.measure(signal, List.of(take));
    return new ElectrodeDetector(
        new PickedElectrodes(signal, List.of()), c -> true, baseline, 250, 500);
  }

  /** Gives how often a verdict changed. */
  private int play(
      ElectrodeDetector detector,
      double rateHz,
      double seconds,
      double effort,
      DoubleUnaryOperator added) {
    int changes = 0;
    for (int i = 0; i < seconds * rateHz; i++) {
      float[] sample = sample(effort);
      sample[BAD] += (float) added.applyAsDouble(i / rateHz);
      changes += detector.add(sample) ? 1 : 0;
    }
    return changes;
  }
}
