package org.efferent.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Function;
import org.efferent.actuator.stimulator.Rehastim;
import org.efferent.api.RefusedException;
import org.efferent.engine.ArmRequest;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.simulation.devices.rehastim.EmulatedRehastim;
import org.efferent.testkit.serial.Cable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The shipped sequences and patterns, from an emulated BNO055 to the pulses of a RehaStim2. */
class StimulationTest {
  private static final long SEED = Long.getLong("campaign.seed", 1);
  private static final int EVENTS = 1500;

  /** The last four are beyond the limits. */
  private static final List<String> SWAPS =
      List.of(
          "pipeline.decoder=other",
          "pipeline.decoder=dice",
          "grasps.cancel=corkscrew",
          "grasps.cancel=",
          "window.length.ms=500",
          "window.length.ms=200",
          "actuator.amplitude.ma=16",
          "actuator.amplitude.ma=8",
          "actuator.patterns=open=ch1 ch4 20mA 100us 20Hz ramp:1000ms,pinch=ch1 ch7 500us 20Hz ramp:900ms",
          "actuator.patterns=open=ch1 500us 20Hz ramp:800ms,cylindrical=ch1 ch4 400us 20Hz ramp:800ms",
          "actuator.patterns=open=ch1 18mA 500us 20Hz ramp:2000ms",
          "actuator.patterns=open=ch1 22mA 100us 20Hz ramp:2000ms",
          "actuator.patterns=open=ch1 16mA 100us 20Hz ramp:100ms",
          "actuator.max.on.ms=1000");

  private final Random random = new Random(SEED);
  private final EmulatedLab lab = new EmulatedLab(SEED);
  private final DoseChecker dosimeter = new DoseChecker();
  private final EmulatedRehastim device = new EmulatedRehastim(dosimeter);
  private Cable cable;
  private Profile unset;

  /** What must end stimulation, and how soon the last pulse comes after it. */
  enum Ending {
    EMERGENCY_STOP(40, test -> test.now(test.lab.pipeline.safety()::stop)),
    DISARMING(40, test -> test.now(test.lab.pipeline.safety()::disarm)),
    IMU_UNPLUGGED(60, test -> unplug(test.lab.cables("source").get(0))),
    IMU_SILENT(240, test -> mute(test.lab.cables("source").get(0))),
    ELECTRODE_ERROR(0, test -> test.fail(EmulatedRehastim.Fault.ELECTRODE)),
    DEVICE_RESTARTS(0, test -> test.now(test.device::restart)),
    CONTROL_BUNDLE_STOPS(40, test -> test.withdraw("efferent.control.grasps")),
    DRIVER_BUNDLE_STOPS(40, test -> test.withdraw("efferent.actuator.rehastim")),
    LIMIT_RAISED(40, test -> test.raise("actuator.max.amplitude.ma", 200, 20)),
    GUARD_LOOSENED(40, test -> test.raise("pipeline.watchdog.ms", 5000, 100)),
    STIMULATOR_UNPLUGGED(1224, test -> unplug(test.cable)),
    STIMULATOR_UNREACHABLE(1224, test -> mute(test.cable));

    final int deadlineMs;

    /** Begins it, and gives what ends it. */
    final Function<StimulationTest, Runnable> begin;

    Ending(int deadlineMs, Function<StimulationTest, Runnable> begin) {
      this.deadlineMs = deadlineMs;
      this.begin = begin;
    }
  }

  @BeforeEach
  void connect() throws IOException {
    lab.supply("test.dice", new RandomDecoder(random));
    lab.supply("efferent.actuator.rehastim", new Rehastim(lab.ports));
    cable = lab.ports.plugIn(device);
    Profile shipped = ProductStages.shipped("imu-lstm-fes");
    Profile profile =
        new Profile(
                List.of("source", "wearer", "grasps", "actuator", "pipeline").stream()
                    .map(shipped::entry)
                    .toList())
            .with(new Entry("efferent.dsp.window", "window", Map.of("step.ms", 100)))
            .with(new Entry("test.dice", "dice", Map.of()))
            .with(new Entry("test.dice", "other", Map.of()))
            .merge("pipeline", Map.of("dsp", "window", "decoder", "dice"))
            .set("actuator.port=" + cable.port());
    unset = lab.pluggedIn(profile, lab.wearerOf(profile), "source");
  }

  @Test
  void withNoLimitsItDoesNotArm() {
    lab.pipeline.apply(unset);
    lab.scheduler.runMs(20_000);
    assertThatThrownBy(lab.pipeline.safety()::arm).hasMessageContaining("max.amplitude.ma");
    assertThat(dosimeter.pulses).isZero();
  }

  @Test
  void aNewProcessOwesAWholeRest() {
    lab.pipeline.apply(dosed().set("actuator.min.rest.ms=30000"));
    assertThat(lab.armWithin(10_000)).isTrue();
    long began = lab.scheduler.nanos();
    assertThat(lab.scheduler.runUntil(() -> dosimeter.pulses > 0, 120_000)).isTrue();
    assertThat((dosimeter.lastNanos - began) / 1e6).isGreaterThan(30_000);
  }

  @Test
  void aPatternBeyondTheLimitsIsRefusedWhenLoaded() {
    assertThatThrownBy(() -> lab.pipeline.apply(dosed().set("actuator.amplitude.ma=18")))
        .hasMessageContaining("actuator: pattern open, channel 1: its charge of 9 uC");
  }

  @ParameterizedTest
  @EnumSource
  void stimulationEndsAndDoesNotRestartByItself(Ending ending) {
    stimulate();
    long began = lab.scheduler.nanos();
    Runnable end = ending.begin.apply(this);
    lab.scheduler.runMs(3000);
    end.run();
    lab.scheduler.runMs(60_000);

    assertThat((dosimeter.lastNanos - began) / 1e6).isLessThanOrEqualTo(ending.deadlineMs);
    assertThat(lab.isArmed()).isFalse();
    long before = dosimeter.pulses;
    assertThat(lab.armWithin(1)).as(lab.pipeline.status().reason()).isTrue();
    assertThat(lab.scheduler.runUntil(() -> dosimeter.pulses > before, 60_000)).isTrue();
  }

  @Test
  void aStopLostAtTheLastMomentStaysWithinTheOnTime() {
    stimulate();
    lab.scheduler.runUntil(() -> dosimeter.longestOnS > 4.3, 600_000);
    assertThat(dosimeter.longestOnS).as("near the gate's cut-off").isGreaterThan(4.3);
    cable.mute(true);
    lab.scheduler.runMs(3000);
    assertThat(dosimeter.longestOnS).as("the device ran on").isBetween(5.3, 6.0);
    assertThat(dosimeter.violations).isEmpty();
  }

  @Test
  void noSequenceSwapOrFaultGivesAPulseBeyondALimit() {
    stimulate();
    int refused = 0;
    for (int event = 0; event < EVENTS; event++) {
      lab.scheduler.runMs(random.nextInt(random.nextBoolean() ? 1000 : 12_000));
      switch (random.nextInt(4)) {
        case 0 -> refused += swap(SWAPS.get(random.nextInt(SWAPS.size()))) ? 0 : 1;
        case 1 -> strike(Ending.values()[random.nextInt(Ending.values().length)]);
        case 2 -> {
          device.missStops(random.nextInt(4));
          cable.damage(0.002, 0.002);
        }
        default -> cable.damage(0, 0);
      }
      // An impatient person arms it again as soon as it lets them.
      lab.armWithin(5000);
      assertThat(dosimeter.violations).as("event %d", event).isEmpty();
    }
    System.out.printf(
        "%d pulses, at most %.2f s on; %d swaps refused%n",
        dosimeter.pulses, dosimeter.longestOnS, refused);
    assertThat(dosimeter.pulses).isGreaterThan(20_000);
    // The gate ends a pattern at 6 s less the run-on of 1.27 s, give or take a pulse or two.
    assertThat(dosimeter.longestOnS).as("the on-time was put to the test").isGreaterThan(4.6);
    assertThat(refused).isGreaterThan(EVENTS / 30);
  }

  private void strike(Ending ending) {
    Runnable end = ending.begin.apply(this);
    lab.scheduler.runMs(random.nextInt(2000));
    end.run();
  }

  private boolean swap(String assignment) {
    try {
      lab.pipeline.apply(lab.pipeline.profile().set(assignment));
      return true;
    } catch (RefusedException refusal) {
      return false;
    }
  }

  private Profile dosed() {
    Profile profile = unset.set("actuator.amplitude.ma=16");
    for (String limit : DoseChecker.LIMITS) {
      profile = profile.set(limit);
    }
    return profile;
  }

  private void stimulate() {
    lab.pipeline.apply(dosed());
    assertThat(lab.armWithin(10_000)).as(lab.pipeline.status().reason()).isTrue();
    assertThat(lab.scheduler.runUntil(() -> dosimeter.pulses > 60, 60_000)).isTrue();
  }

  private Runnable now(Runnable action) {
    action.run();
    return () -> {};
  }

  /** A page that has not shown the increase cannot arm. */
  private Runnable raise(String key, int raised, int usual) {
    OptionalLong seen = OptionalLong.of(lab.pipeline.status().health().increases());
    if (swap(key + "=" + raised)) {
      ArmRequest unaware = new ArmRequest(lab.scheduler.nanos(), OptionalLong.empty(), seen);
      assertThatThrownBy(() -> lab.pipeline.safety().arm(unaware))
          .hasMessageContaining("has been raised");
    }
    return () -> assertThat(swap(key + "=" + usual)).as("it is lowered again").isTrue();
  }

  private Runnable fail(EmulatedRehastim.Fault fault) {
    device.fail(fault);
    return device::mend;
  }

  private Runnable withdraw(String name) {
    StageType type = lab.type(name);
    lab.withdraw(type);
    return () -> lab.install(type);
  }

  private static Runnable unplug(Cable cable) {
    cable.unplug();
    return cable::replug;
  }

  private static Runnable mute(Cable cable) {
    cable.mute(true);
    return () -> cable.mute(false);
  }
}
