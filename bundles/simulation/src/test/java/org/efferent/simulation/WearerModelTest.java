package org.efferent.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.Settings;
import org.efferent.testkit.Allocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WearerModelTest {
  @Test
  void theSameSeedRepeatsAndAnyOtherOccasionDiffers() {
    float[][] first = hold(wearer(Map.of(), 1), Gesture.fist, 100);
    assertThat(hold(wearer(Map.of(), 1), Gesture.fist, 100)).isDeepEqualTo(first);
    for (WearerModel other :
        List.of(wearer(Map.of(), 2), wearer(Map.of("seed", 2), 1), wearer(Map.of("day", 1), 1))) {
      assertThat(hold(other, Gesture.fist, 100)[99]).isNotEqualTo(first[99]);
    }
  }

  @ParameterizedTest
  @CsvSource({"muscle, 200", "muscle, 2048", "nerve, 10000"})
  void flexorsAndExtensorsShowOnOppositeSides(String tissue, int rateHz) {
    WearerModel wearer =
        wearer(
            Map.of(
                "tissue", tissue, "rate.hz", rateHz, "offset.uv", 0, "noise.uv", 0, "mains.uv", 0),
            1);
    float[][] rest = hold(wearer, Gesture.rest, 2 * rateHz);
    float[][] fist = hold(wearer, Gesture.fist, 2 * rateHz);
    float[][] open = hold(wearer, Gesture.open, 2 * rateHz);
    assertThat(rms(fist, 0)).isGreaterThan(4 * rms(rest, 0));
    assertThat(rms(fist, 0) / rms(fist, 4)).isGreaterThan(2 * rms(open, 0) / rms(open, 4));
  }

  @Test
  void muscleHasTheSpectrumOfSurfaceEmg() {
    float[][] fist = hold(wearer(Map.of("offset.uv", 0), 1), Gesture.fist, 4000);
    double inBand = power(fist, 40, 200);
    assertThat(inBand).isGreaterThan(10 * power(fist, 1, 15));
    assertThat(inBand).isGreaterThan(10 * power(fist, 400, 500));
  }

  @Test
  void humsAtTheMainsFrequency() {
    Map<String, ?> values = Map.of("mains.hz", 60, "mains.uv", 100, "offset.uv", 0);
    float[][] rest = hold(wearer(values, 1), Gesture.rest, 1000);
    assertThat(2 * Math.sqrt(power(rest, 60, 60)) / rest.length).isBetween(65.0, 135.0);
  }

  @Test
  void makesSamplesWithoutAllocating() {
    WearerModel wearer = wearer(Map.of(), 1);
    wearer.intend(Gesture.fist);
    float[] sample = new float[8];
    Runnable second =
        () -> {
          for (int i = 0; i < 1000; i++) {
            wearer.next(sample);
          }
        };
    assertThat(Allocation.inSteadyState(50, second)).isZero();
  }

  private static WearerModel wearer(Map<String, ?> values, int sitting) {
    return new WearerModel(Settings.bind(SimulatedSource.Config.class, values), sitting);
  }

  private static float[][] hold(WearerModel wearer, Gesture gesture, int count) {
    wearer.intend(gesture);
    float[][] samples = new float[count][8];
    for (float[] sample : samples) {
      wearer.next(sample);
    }
    return samples;
  }

  private static double rms(float[][] samples, int channel) {
    double sum = 0;
    for (float[] sample : samples) {
      sum += sample[channel] * sample[channel];
    }
    return Math.sqrt(sum / samples.length);
  }

  /** The first channel's mean squared Fourier coefficient over a band, at 1000 Hz. */
  private static double power(float[][] samples, int lowHz, int highHz) {
    return IntStream.rangeClosed(lowHz, highHz)
        .mapToDouble(
            hz -> {
              double real = 0;
              double imaginary = 0;
              for (int i = 0; i < samples.length; i++) {
                real += samples[i][0] * Math.cos(2 * Math.PI * hz * i / 1000);
                imaginary += samples[i][0] * Math.sin(2 * Math.PI * hz * i / 1000);
              }
              return real * real + imaginary * imaginary;
            })
        .average()
        .orElseThrow();
  }
}
