package org.efferent.lab.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.efferent.api.Channel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElectrodeMeterTest {
  /** Two means of n unit Gaussians differ by 2 / sqrt(pi n) on average. */
  @ParameterizedTest
  @CsvSource({"200, 1", "1000, 1", "2048, 2", "10000, 10"})
  void noiseCountsAsAtOneKilohertz(double rateHz, int n) {
    assertThat(activity(rateHz, 0)).isCloseTo(2 / Math.sqrt(Math.PI * n), withinPercentage(5));
  }

  @Test
  void aSignalAsStrongAsAFastAmplifiersNoiseStandsOut() {
    assertThat(activity(10_000, Math.sqrt(2))).isGreaterThan(3 * activity(10_000, 0));
  }

  private static double activity(double rateHz, double amplitude) {
    ElectrodeMeter meter = new ElectrodeMeter(new Channel("a"), rateHz);
    Random random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      double wave = amplitude * Math.sin(2 * Math.PI * 300 * i / rateHz);
      meter.add((float) (500 + wave + random.nextGaussian()), true);
    }
    return meter.activity();
  }
}
