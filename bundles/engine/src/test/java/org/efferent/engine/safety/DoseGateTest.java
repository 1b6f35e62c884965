package org.efferent.engine.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.efferent.api.device.Stimulation;
import org.efferent.api.device.Stimulation.Dose;
import org.efferent.api.device.Stimulation.Pattern;
import org.efferent.api.device.Stimulation.Pulse;
import org.efferent.testkit.Allocation;
import org.junit.jupiter.api.Test;

class DoseGateTest {
  /** With the gate's margin, a channel counts as on for a second after it was last asked. */
  private static final double RUN_ON_MS = 950;

  private static final List<Dose> DOSES =
      List.of(new Dose(1, 20, 400, 6, 50, 5000, 3000), new Dose(2, 20, 400, 6, 50, 5000, 3000));
  private static final List<Pattern> PATTERNS =
      List.of(
          new Pattern("open", List.of(new Pulse(1, 20, 100)), 20, 400),
          new Pattern("wide", List.of(new Pulse(1, 10, 400)), 30, 1000),
          new Pattern("other", List.of(new Pulse(2, 10, 100)), 20, 400));

  private final DoseGate gate = new DoseGate(new Stimulation(3, PATTERNS, DOSES, RUN_ON_MS, ""));
  private double nowMs;

  @Test
  void aPatternRampsUpAndEndsAtOnce() {
    name("OPEN", 100);
    assertThat(gate.amplitudesMa()).containsExactly(new double[] {5, 0, 0}, within(1e-9));
    name("OPEN", 900);
    assertThat(gate.amplitudesMa()).containsExactly(20, 0, 0);
    assertThat(gate.widthsUs()).containsExactly(100, 0, 0);
    assertThat(gate.frequencyHz()).isEqualTo(20);

    assertThat(name("no pattern", 10)).isZero();
    assertThat(gate.amplitudesMa()).containsOnly(0);
  }

  @Test
  void neitherADelayNorAWiderPulseMakesAJump() {
    nowMs = 60_000;
    name("open", 10);
    assertThat(gate.amplitudesMa()[0]).isCloseTo(2, within(1e-9));
    name("open", 500);
    name("wide", 10);
    assertThat(gate.amplitudesMa()[0]).isCloseTo(20 / 4.0 + 0.1, within(1e-9));
  }

  @Test
  void theOnTimeLeavesRoomForTheDeviceToRunOnAndNothingRestartsByItself() {
    assertThat(name("open", 60_000)).isEqualTo(4010);
    assertThat(gate.isWithholding()).isTrue();

    name("", 10);
    assertThat(name("open", 1000)).isEqualTo(1000);
  }

  @Test
  void onTimeAddsUpAcrossPatternsAndShortBreaks() {
    name("open", 2000);
    name("", 3900);
    assertThat(name("wide", 5000)).as("2 s and a second of run-on are spent").isEqualTo(1020);
    assertThat(name("other", 2000)).as("another channel is fresh").isEqualTo(2000);
    assertThat(name("open", 2000)).isEqualTo(2000);
  }

  @Test
  void aNewGateOwesTheRestOfAnEarlierOne() {
    gate.oweRestFrom(0);
    name("", 3900);
    assertThat(name("open", 1000)).isZero();
    assertThat(name("other", 1000)).isEqualTo(1000);
  }

  @Test
  void withLimitsMissingNothingIsGiven() {
    DoseGate unset = new DoseGate(new Stimulation(3, PATTERNS, DOSES, RUN_ON_MS, "set them"));
    assertThat(unset.advance("open", 10)).isFalse();
  }

  @Test
  void itAllocatesNothing() {
    assertThat(Allocation.inSteadyState(50, () -> name("open", 100))).isZero();
  }

  @Test
  void aPatternBeyondTheDosesGetsNoGate() {
    List<Pattern> strong = List.of(new Pattern("p", List.of(new Pulse(1, 21, 100)), 20, 400));
    assertThatThrownBy(() -> new DoseGate(new Stimulation(3, strong, DOSES, RUN_ON_MS, "")))
        .hasMessageContaining("amplitude of 21 mA");
  }

  /** Names a grasp every 10 ms for a time, and gives how much of it had pulses. */
  private int name(String grasp, int ms) {
    int onMs = 0;
    for (int t = 0; t < ms; t += 10) {
      nowMs += 10;
      onMs += gate.advance(grasp, nowMs) ? 10 : 0;
    }
    return onMs;
  }
}
