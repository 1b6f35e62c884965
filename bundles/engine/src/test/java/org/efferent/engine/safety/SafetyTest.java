package org.efferent.engine.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Limits;
import org.efferent.api.device.Limits.Arming;
import org.efferent.engine.ArmRequest;
import org.efferent.engine.State;
import org.efferent.engine.profile.Entry;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafetyTest {
  private static final Fault FAULT = new Fault(Fault.Code.STAGE_FAILED, "a fault");

  private final FakeClock clock = new FakeClock();
  private final Safety safety = new Safety(clock);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AUTOMATIC         | fault                            | disarmed | a fault
          AUTOMATIC         | fault ok                         | armed    | following
          AUTOMATIC         | ok fault 999 ok                  | safe     | a fault
          AUTOMATIC         | ok fault 1000 ok                 | armed    | following
          AUTOMATIC         | ok fault 600 fault 600 ok        | safe     | a fault
          AUTOMATIC         | ok disarm ok                     | disarmed | arm it
          AUTOMATIC         | ok stop fault 1000 ok swap ok    | stopped  | emergency
          AUTOMATIC         | ok swap ok                       | armed    | following
          ONCE              | arm ok                           | disarmed | arm it
          ONCE              | ok ok arm                        | armed    | following
          ONCE              | ok fault 1000 ok                 | disarmed | arm it
          ONCE              | ok arm fault 1000 ok             | armed    | following
          ONCE              | ok arm fault disarm 1000 ok      | disarmed | arm it
          ONCE              | ok arm swap ok                   | disarmed | arm it
          ONCE              | ok stop fault arm                | stopped  | emergency
          ONCE              | option ok                        | disarmed | arm it
          ONCE              | option ok option                 | armed    | following
          ONCE              | ok stop option                   | stopped  | emergency
          ONCE              | ok disarm option                 | disarmed | arm it
          ONCE              | ok stop disarm                   | disarmed | arm it
          ONCE              | ok arm hold                      | disarmed | arm it
          ONCE              | ok stop hold                     | stopped  | emergency
          ONCE              | ok raise option                  | disarmed | arm it
          ONCE              | ok arm raise arm                 | armed    | following
          AUTOMATIC         | ok changing ok                   | disarmed | arm it
          ONCE              | ok arm fault 999 late            | safe     | a fault
          ONCE              | ok arm fault 1000 late           | safe     | it is late
          ONCE              | ok arm late fault                | safe     | a fault
          ONCE              | fault late                       | disarmed | a fault
          AFTER_EVERY_FAULT | ok arm fault 1000 ok             | safe     | arm it again
          AFTER_EVERY_FAULT | ok arm fault arm 1000 ok         | safe     | arm it again
          AFTER_EVERY_FAULT | ok arm fault 1000 ok arm         | armed    | following
          AFTER_EVERY_FAULT | ok arm fault 1000 ok swap        | disarmed | arm it
          """)
  void eventsLeadToAState(Arming arming, String events, String state, String reason) {
    safety.changed(arming);
    for (String event : events.split(" ")) {
      switch (event) {
        case "ok" -> safety.healthy();
        case "fault" -> safety.fault(FAULT);
        case "late" -> safety.fault(new Fault(Fault.Code.DECISIONS_LATE, "it is late"));
        case "hold" -> safety.hold();
        case "changing" -> safety.changing(arming, true);
        case "raise" -> raise();
        case "arm" -> tryToArm();
        case "option" ->
            assertThat(safety.armAtStart())
                .isEqualTo(
                    safety.now().request != OperatorRequest.NONE || events.contains("raise"));
        case "disarm" -> safety.disarm();
        case "stop" -> safety.stop();
        case "swap" -> {
          safety.changing(arming, true);
          safety.changed(arming);
        }
        default -> clock.advanceMs(Long.parseLong(event));
      }
    }
    assertThat(safety.now().state().word()).isEqualTo(state);
    assertThat(safety.now().reason()).contains(reason);
    assertThat(safety.arming() != Safety.NOT_ARMED).isEqualTo(state.equals("armed"));
  }

  @Test
  void everyBreakStartsANewSpellAndNothingElseDoes() {
    safety.healthy();
    safety.arm();
    long first = safety.arming();
    safety.arm();
    safety.changing(Arming.ONCE, false);
    safety.healthy();
    assertThat(safety.arming()).isEqualTo(first);

    safety.stop();
    safety.arm();
    long second = safety.arming();
    safety.fault(FAULT);
    clock.advanceMs(1000);
    safety.healthy();
    assertThat(List.of(Safety.NOT_ARMED, first, second, safety.arming())).doesNotHaveDuplicates();
  }

  @Test
  void nothingBegunBeforeAStopClearsIt() {
    safety.healthy();
    ArmRequest early = ArmRequest.begunAt(clock.nanos());
    clock.advanceMs(200);
    safety.stop();
    ArmRequest unaware = new ArmRequest(clock.nanos(), OptionalLong.of(0), OptionalLong.empty());
    for (ArmRequest stale : List.of(early, unaware)) {
      assertThatThrownBy(() -> safety.arm(stale)).hasMessageContaining("stop");
      assertThatThrownBy(() -> safety.disarm(stale)).hasMessageContaining("stop");
    }
    assertThat(safety.now().state()).isEqualTo(State.STOPPED);

    safety.arm(new ArmRequest(clock.nanos(), OptionalLong.of(1), OptionalLong.of(0)));
    assertThat(safety.now().state()).isEqualTo(State.ARMED);
    safety.disarm(early);
    assertThat(safety.now().state()).isEqualTo(State.DISARMED);
  }

  @Test
  void nobodyArmsADoseThatTheyHaveNotSeen() {
    safety.healthy();
    ArmRequest unaware = new ArmRequest(clock.nanos(), OptionalLong.empty(), OptionalLong.of(0));
    safety.changing(Arming.ONCE, true);
    assertThatThrownBy(() -> safety.arm(unaware)).hasMessageContaining("being changed");
    raise();
    assertThatThrownBy(() -> safety.arm(unaware)).hasMessageContaining("has been raised");
    assertThat(safety.now().increased()).hasSize(1);
    safety.arm();
    assertThat(safety.now().increased()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "ONCE, SOURCE_SILENT, true",
    "ONCE, SOURCE_ENDED, false",
    "ONCE, REPAIR_FAILED, false",
    "AFTER_EVERY_FAULT, SOURCE_SILENT, false"
  })
  void itSaysWhetherSafeWillEndByItself(Arming arming, Fault.Code code, boolean resumes) {
    safety.changed(arming);
    safety.healthy();
    safety.arm();
    assertThat(safety.now().resumes()).isFalse();
    safety.fault(new Fault(code, ""));
    assertThat(safety.now().resumes()).isEqualTo(resumes);
  }

  private void raise() {
    safety.changing(Arming.ONCE, true);
    safety.changed(hand(100, Arming.ONCE), hand(5000, Arming.ONCE));
  }

  @Test
  void anIncreaseIsListedWithTheValueThatRunsNowUntilItIsTakenBack() {
    List<String> listed = new ArrayList<>();
    int before = 100;
    for (int now : new int[] {200, 5000, 150, 50, 80}) {
      safety.changed(hand(before, Arming.ONCE), hand(now, Arming.ONCE));
      listed.add(
          safety.now().increased().stream()
              .map(one -> one.from() + ">" + one.to())
              .toList()
              .toString());
      before = now;
    }
    assertThat(listed).containsExactly("[100>200]", "[100>5000]", "[100>150]", "[]", "[50>80]");
    assertThat(safety.now().increases()).isEqualTo(3);
  }

  @Test
  void aHandThatIsDeclaredVirtualDoesNotArmItself() {
    safety.healthy();
    safety.arm();
    safety.changing(Arming.ONCE, true);
    safety.changed(hand(100, Arming.ONCE), hand(100, Arming.AUTOMATIC));
    safety.healthy();
    assertThat(safety.now().state().name()).isEqualTo("DISARMED");
  }

  private static SafetySetup hand(int watchdogMs, Arming arming) {
    return new SafetySetup(
        new Entry("pipeline", "pipeline", Map.of("watchdog.ms", watchdogMs)),
        new Entry("amp", "source", Map.of()),
        false,
        List.of(),
        List.of(
            new SafetySetup.Device(
                new Entry("hand", "hand", Map.of()), new Limits(arming, List.of()))),
        Map.of());
  }

  private void tryToArm() {
    try {
      safety.arm();
    } catch (RefusedException refused) {
      assertThat(refused).hasMessageStartingWith("arming needs a second of healthy stream");
    }
  }
}
