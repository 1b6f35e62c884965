package org.efferent.engine.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.efferent.api.device.SampleClock;
import org.efferent.testkit.Allocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A source of 1000 Hz, so that a sample is a millisecond, under a limit of 100 ms. */
class SourceLagTest {
  private static final SampleClock COUNTED = SampleClock.device(SampleClock.CRYSTAL, true);
  private static final SampleClock UNCOUNTED = SampleClock.device(SampleClock.CRYSTAL, false);

  private final SplittableRandom random = new SplittableRandom(1);
  private SourceLag lag = new SourceLag(1000, COUNTED);
  private long nanos = -7_000_000_000L;
  private double delivered;
  private double clumpMs = 4;
  private double jitterMs;

  /** Delivers at a share of the rate, and gives the time until the first fault, or -1. */
  private double run(double share, double ms) {
    double firstFault = -1;
    for (double t = clumpMs; t <= ms; t += clumpMs) {
      nanos += Math.round(clumpMs * 1e6);
      delivered += share * clumpMs;
      lag.observe((long) delivered, nanos + (long) (random.nextDouble() * jitterMs * 1e6), 100);
      firstFault = firstFault < 0 && lag.isFault() ? t : firstFault;
    }
    return firstFault;
  }

  private double lagMs() {
    return (nanos - lag.dueNanos()) / 1e6;
  }

  @ParameterizedTest
  @CsvSource({"-900, 4", "-300, 16", "0, 1", "300, 16", "900, 4", "-300, 80", "300, 80"})
  void aCrystalsDriftIsNoLagInEightHours(double ppm, double clump) {
    clumpMs = clump;
    jitterMs = clump * 0.75;
    assertThat(run(1 + ppm / 1e6, 8 * 3_600_000)).isNegative();
    assertThat(lagMs()).isLessThan(5);
  }

  @ParameterizedTest
  @CsvSource({"0.5, true", "0.9, true", "0.9, false", "0.99, true", "0.99, false", "0.997, false"})
  void aSlowSourceIsAFaultOnceItIsTheLimitBehind(double share, boolean counted) {
    lag = new SourceLag(1000, counted ? COUNTED : UNCOUNTED);
    run(1.0003, 3_600_000);
    double growth = 1 - share * 1.001;
    assertThat(run(share, 100_000)).isCloseTo(100 / growth, within(2 / growth + clumpMs));
    assertThat(lagMs()).isCloseTo(100_000 * growth, within(3.0));
    assertThat(lag.measuredHz()).isCloseTo(1000 * share, within(1.0));

    run(1, 20_000);
    assertThat(lag.isFault()).as("it is still behind").isTrue();
  }

  @Test
  void explainsWithTheRateAndRepeatsItself() {
    clumpMs = 10;
    run(0.5, 300);
    assertThat(lag.fault("emg").sentence())
        .startsWith("emg: its samples are behind the clock; check");
    run(0.5, 2700);
    assertThat(lag.fault("emg").sentence())
        .contains("(measured rate 500 Hz, stated 1000 Hz)", "correct its rate")
        .isSameAs(lag.fault("emg").sentence());
    Fault said = lag.fault("emg");
    run(0.5, 3000);
    assertThat(lag.fault("emg")).isSameAs(said);
    run(1000, 10);
    assertThat(lag.fault("emg").sentence()).contains("faster than real time");
  }

  @Test
  void aFaultLastsUntilHalfOfTheLimitIsMadeUp() {
    run(0.9, 2000);
    run(1.05, 2400);
    assertThat(lagMs()).isBetween(60.0, 90.0);
    assertThat(lag.isFault()).isTrue();
    run(1.05, 800);
    assertThat(lag.isFault()).isFalse();
  }

  @Test
  void aHoldUpThatIsMadeUpAndLostSamplesLeaveNoLag() {
    for (int ms = 50; ms < 3000; ms += 130) {
      run(1, 700);
      nanos += ms * 1_000_000L;
      delivered += ms;
      assertThat(run(1, 700)).isNegative();
      assertThat(lagMs()).isLessThan(1);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPauseIsForgivenOnlyWhereLossesGoUncounted(boolean counted) {
    lag = new SourceLag(1000, counted ? COUNTED : UNCOUNTED);
    jitterMs = 3;
    for (int ms = 150; ms < 2000; ms += 170) {
      run(1, ms);
      nanos += ms * 1_000_000L;
      assertThat(run(1, 1600)).isEqualTo(clumpMs);
      assertThat(lag.isFault()).isEqualTo(counted);
    }
  }

  @Test
  void aSourceThatStuttersIsNotForgiven() {
    lag = new SourceLag(1000, UNCOUNTED);
    for (int i = 0; i < 50; i++) {
      run(1, 360);
      nanos += 40_000_000;
    }
    assertThat(lagMs()).isCloseTo(2000, within(30.0));
  }

  @Test
  void aBacklogAtOpeningIsAFaultUntilItHasGone() {
    assertThat(run(10, 200)).isBetween(0.0, 30.0);
    assertThat(lag.fault("emg").sentence())
        .contains("faster than real time", "wait for the backlog");
    run(1, 500);
    assertThat(run(1, 5000)).isNegative();
  }

  @ParameterizedTest
  @CsvSource({"1.05, false", "1.15, true", "1.39, true", "2, true"})
  void aDeviceMayNotRunOverATenthFast(double share, boolean fault) {
    run(share, 2100);
    for (int i = 0; i < 1000; i++) {
      run(share, clumpMs);
      assertThat(lag.isFault()).isEqualTo(fault);
    }
    run(1, 1100);
    assertThat(lag.isFault()).isFalse();
  }

  @Test
  void eachDriverSaysWhatIsHealthyForItsDevice() {
    lag = new SourceLag(1000, SampleClock.device(0.02, true));
    assertThat(run(0.985, 600_000)).isNegative();
    assertThat(run(0.9, 2000)).isPositive();
    lag = new SourceLag(1000, SampleClock.UNSTATED);
    assertThat(run(60, 10_000)).isNegative();
    assertThat(run(0.9, 2000)).isPositive();
    lag = new SourceLag(1000, SampleClock.NONE);
    assertThat(run(0.01, 10_000) + run(1000, 10_000)).isEqualTo(-2);
    assertThatIllegalArgumentException().isThrownBy(() -> SampleClock.device(Double.NaN, true));
  }

  @ParameterizedTest
  @CsvSource({"30, 0", "70, 30", "900, 60"})
  void aLateSampleIsDatedEarlierBeyondOrdinaryJitter(long lateMs, double earlierMs) {
    run(1, 1000);
    nanos += lateMs * 1_000_000;
    run(1, clumpMs);
    assertThat((nanos - lag.datedNanos()) / 1e6).isCloseTo(earlierMs, within(0.1));
  }

  @Test
  void allocatesNothing() {
    assertThat(Allocation.inSteadyState(50, () -> run(0.99, 5000))).isZero();
  }
}
