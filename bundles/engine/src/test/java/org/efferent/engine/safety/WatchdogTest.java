package org.efferent.engine.safety;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.efferent.engine.safety.Fault.Code;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatchdogTest {
  private static final long DEADLINE = 150_000_000;

  private final FakeClock clock = new FakeClock();
  private final Safety safety = new Safety(clock);
  private final Watchdog watchdog = new Watchdog(safety);

  record Device(String id, Fault fault, long silentNanos, boolean isPhysical)
      implements Watchdog.Device {}

  record Readings(
      long deadlineNanos,
      Fault stageFault,
      String workingStage,
      long busyNanos,
      boolean awaitsModel,
      long commandAgeNanos,
      Device source,
      List<Device> actuators)
      implements Watchdog.Watched {}

  private static Readings readings(String wrong) {
    List<String> has = List.of(wrong.split(" "));
    Fault unplugged = new Fault(Code.ACTUATOR_FAILED, "unplugged");
    return new Readings(
        DEADLINE,
        has.contains("thrown") ? new Fault(Code.STAGE_FAILED, "thrown") : null,
        has.contains("working") ? "lda" : "",
        has.contains("busy") ? DEADLINE : 0,
        has.contains("untrained"),
        has.contains("undecided") ? Long.MAX_VALUE : DEADLINE + (has.contains("late") ? 1 : 0),
        new Device(
            "source",
            has.contains("gone") ? new Fault(Code.SOURCE_FAILED, "gone") : null,
            has.contains("silent") ? DEADLINE : 0,
            true),
        List.of(
            new Device("screen", has.contains("screen") ? unplugged : null, 0, false),
            new Device(
                "hand", null, has.contains("stuck") ? DEADLINE + 1 : 0, has.contains("physical"))));
  }

  @ParameterizedTest
  @CsvSource({
    "nothing,",
    "silent busy working,",
    "thrown gone late, STAGE_FAILED",
    "gone stuck physical late, SOURCE_FAILED",
    "stuck physical untrained, ACTUATOR_SILENT",
    "screen,",
    "stuck,",
    "screen stuck, ACTUATOR_SILENT",
    "untrained undecided, NO_MODEL",
    "late busy working silent, STAGE_SLOW",
    "late busy silent, SOURCE_SILENT",
    "undecided, STARTING",
    "late working, DECISIONS_LATE"
  })
  void causesComeBeforeTheirEffects(String wrong, Code code) {
    watchdog.inspect(readings(wrong));
    Fault fault = safety.now().fault();
    assertThat(fault == null ? null : fault.code()).isEqualTo(code);
  }

  @Test
  void aFailureInLookingIsAFault() {
    watchdog.inspect(new Readings(DEADLINE, null, "", 0, false, 0, null, List.of()));
    assertThat(safety.now().fault().code()).isEqualTo(Code.WATCHDOG_FAILED);
    assertThat(safety.now().fault().cause()).isInstanceOf(NullPointerException.class);
  }

  @Test
  void motionNeedsAFreshBeat() {
    watchdog.inspect(readings("nothing"));
    safety.arm();
    long arming = safety.arming();
    clock.advanceMs(149);
    assertThat(safety.mayFollow(arming, clock.nanos() + 1)).isTrue();
    assertThat(safety.mayFollow(arming, clock.nanos())).isFalse();
    assertThat(safety.mayFollow(arming - 1, clock.nanos() + 1)).isFalse();
    assertThat(safety.mayFollow(Safety.NOT_ARMED, clock.nanos() + 1)).isFalse();

    clock.advanceMs(1);
    assertThat(safety.mayFollow(arming, clock.nanos() + 1)).isFalse();
    assertThat(safety.now().fault().code().word()).isEqualTo("watchdog-failed");
  }
}
