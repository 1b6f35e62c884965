package org.efferent.lab.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.efferent.api.Channel;
import org.efferent.api.Signal;
import org.efferent.lab.monitor.Monitor.Electrode;
import org.efferent.lab.monitor.Monitor.Spectrum;
import org.efferent.lab.monitor.Monitor.Traces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonitorObserverTest {
  private static final float RAIL = 187_500;

  private final MonitorObserver observer = new MonitorObserver(() -> {});

  /** A sine of amplitude a has the power a * a / 2, whatever offset and drift lie under it. */
  @ParameterizedTest
  @CsvSource({"250, 50, 40, 20, hum", "1000, 60, 30, 10, hum", "10000, 60, 10, 30, good"})
  void humIsItsShareOfThePower(int rateHz, int mainsHz, double hum, double muscle, String quality) {
    Electrode electrode =
        judge(rateHz, t -> 40_000 + 500 * t + hum * sine(mainsHz, t) + muscle * sine(83, t));
    double power = (hum * hum + muscle * muscle) / 2;
    assertThat(electrode.quality()).isEqualTo(quality);
    assertThat(electrode.humHz()).isEqualTo(mainsHz);
    assertThat(electrode.humShare()).isCloseTo(hum * hum / 2 / power, within(0.005));
    assertThat(electrode.rms()).isCloseTo(Math.sqrt(power), within(0.05));
    assertThat(electrode.offset()).isCloseTo(40_250, within(2.0));
  }

  @Test
  void eachFaultHasItsName() {
    Random random = new Random(1);
    assertThat(judge(250, t -> random.nextGaussian()).quality()).isEqualTo("good");
    Electrode still = judge(250, t -> 12);
    assertThat(still.judged(Map.of(still.name(), "flat")).quality()).isEqualTo("flat");
    assertThat(still.judged(Map.of("another", "flat"))).isEqualTo(still);
    assertThat(judge(250, t -> t > 0.9 ? Double.NaN : t).quality()).isEqualTo("missing");
  }

  @Test
  void aSlowSourceIsNotBlamedForAnAliasOfTheMains() {
    assertThat(judge(64, t -> sine(14, t)).quality()).isEqualTo("good");
  }

  @Test
  void anElectrodeThatIsMendedIsGoodAgain() {
    play(250, 2, t -> t < 1 ? Double.NaN : sine(83, t));
    assertThat(observer.electrodes().get(0).quality()).isEqualTo("good");
  }

  /** By Parseval's theorem, the area under the density is the power. */
  @Test
  void aSpectrumPeaksAtTheToneAndHoldsItsPower() {
    play(1000, 2, t -> 40_000 + 10 * sine(125, t));
    Spectrum spectrum = observer.spectrum(0);
    List<Float> decibels = spectrum.decibels();
    assertThat(decibels.indexOf(Collections.max(decibels)) * spectrum.stepHz()).isEqualTo(125);
    assertThat(decibels.stream().mapToDouble(db -> Math.pow(10, db / 10)).sum() * spectrum.stepHz())
        .isCloseTo(50, within(1.0));
    assertThat(observer.spectrum(0)).isSameAs(spectrum);
    assertThat(observer.spectrum(1).decibels()).isEmpty();
  }

  @Test
  void aLoneSpikeShowsAmong160ChannelsAt10Kilohertz() {
    observer.source(Signal.samples(10_000, 160));
    float[] values = new float[160];
    for (int index = 0; index <= 10_000; index++) {
      values[150] = index == 4321 ? -7 : 0;
      observer.sample(index, values);
    }
    Traces traces = observer.traces(144, 0);
    assertThat(traces.traces()).hasSize(Monitor.BANK);
    assertThat(traces.traces().get(6).min())
        .hasSize(100)
        .containsOnlyOnce(-7f)
        .element(43)
        .isEqualTo(-7f);
    assertThat(traces.traces().get(6).max()).containsOnly(0f);
    assertThat(observer.traces(0, 97).traces().get(0).min()).hasSize(3);
    assertThat(observer.electrodes()).hasSize(160);
  }

  @Test
  void lostSamplesLeaveAGapAndOldColumnsGo() {
    play(100, 20, t -> 1);
    observer.sample(2002, new float[] {2});
    observer.sample(2003, new float[] {3});
    assertThat(observer.traces(0, 0).traces().get(0).max())
        .hasSize(TraceDecimator.KEPT)
        .endsWith(1f, Float.NaN, Float.NaN, 2f);
    assertThat(observer.traces(0, 9999).traces().get(0).max()).isEmpty();
  }

  private Electrode judge(int rateHz, DoubleUnaryOperator signal) {
    play(rateHz, 1, signal);
    return observer.electrodes().get(0);
  }

  private void play(int rateHz, int seconds, DoubleUnaryOperator signal) {
    observer.source(Signal.samples(rateHz, List.of(new Channel("a", "uV", -RAIL, RAIL))));
    for (int index = 0; index < rateHz * seconds; index++) {
      observer.sample(index, new float[] {(float) signal.applyAsDouble((double) index / rateHz)});
    }
  }

  private static double sine(double hz, double seconds) {
    return Math.sin(2 * Math.PI * hz * seconds + 1);
  }
}
