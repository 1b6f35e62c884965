package org.efferent.engine.swap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.efferent.engine.swap.ScriptedPipeline.DEADLINE_MS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.efferent.api.Stage;
import org.efferent.engine.State;
import org.efferent.engine.fixtures.VirtualTimeScheduler;
import org.efferent.engine.profile.Entry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultTest {
  private final VirtualTimeScheduler scheduler = new VirtualTimeScheduler();
  private final ScriptedPipeline bench = new ScriptedPipeline(scheduler);

  record Fault(
      String reason,
      int deadlineMs,
      Consumer<ScriptedPipeline> begin,
      Consumer<ScriptedPipeline> end) {
    @Override
    public String toString() {
      return reason;
    }
  }

  static Stream<Fault> faults() {
    Consumer<ScriptedPipeline> unstick = b -> b.amplifier.stuckAt = null;
    Consumer<ScriptedPipeline> nothing = b -> {};
    return Stream.of(
        new Fault(
            "source: its samples are late",
            DEADLINE_MS,
            b -> b.amplifier.silent = true,
            b -> b.amplifier.silent = false),
        new Fault(
            "source: it was unplugged",
            2,
            b -> b.amplifier.unplugged = true,
            b -> b.amplifier.unplugged = false),
        new Fault("samples are being lost", 62, b -> b.amplifier.toLose = 60, nothing),
        new Fault(
            "channel a is railed", 42, b -> b.amplifier.stuckAt = -ScriptedSource.RAIL, unstick),
        new Fault("channel a has been flat", 252, b -> b.amplifier.stuckAt = 3f, unstick),
        new Fault("not a number", 2, b -> b.amplifier.stuckAt = Float.NaN, unstick),
        new Fault(
            "first: it gave NaN", 52, b -> b.sign.givesNan = true, b -> b.sign.givesNan = false),
        new Fault(
            "first: it failed (StackOverflowError)",
            52,
            b ->
                b.sign.once.set(
                    () -> {
                      throw new StackOverflowError();
                    }),
            nothing),
        new Fault(
            "actuator: it was unplugged",
            11,
            b -> b.motor.unplugged = true,
            b -> b.motor.unplugged = false));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aHandHoldsThroughAFaultAndResumes(Fault fault) {
    strike(fault, "once");
    assertThat(bench.state()).isEqualTo(State.ARMED);
    assertThat(bench.motor.holding).isFalse();
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aStimulatorWaitsForAPerson(Fault fault) {
    strike(fault, "after_every_fault");
    assertThat(bench.state()).isEqualTo(State.SAFE);
    assertThat(bench.motor.holding).isTrue();

    bench.pipeline.safety().arm();
    scheduler.runMs(100);
    assertThat(bench.motor.holding).isFalse();
  }

  private void strike(Fault fault, String arming) {
    startArmed(arming);
    fault.begin.accept(bench);
    assertThat(scheduler.runUntil(() -> bench.state() == State.SAFE, fault.deadlineMs)).isTrue();
    assertThat(bench.status().reason()).contains(fault.reason);

    long moves = bench.motor.moves;
    scheduler.runMs(900);
    assertThatThrownBy(bench.pipeline.safety()::arm).hasMessageContaining("healthy stream");
    assertThat(bench.motor.moves).isEqualTo(moves);

    fault.end.accept(bench);
    scheduler.runMs(2000);
  }

  private void startArmed(String arming) {
    bench.set("actuator.arming=" + arming);
    scheduler.runMs(1013);
    assertThat(bench.state()).isEqualTo(State.DISARMED);
    assertThat(bench.motor.moves).isZero();
    bench.pipeline.safety().arm();
    scheduler.runMs(100);
    assertThat(bench.motor.moves).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 1500, 6000})
  void aStageThatHangsIsNamedAndOutlived(int hangMs) {
    startArmed("once");
    List<Object> during = new ArrayList<>();
    bench.sign.once.set(
        () -> {
          scheduler.runMs(DEADLINE_MS - ScriptedPipeline.PERIOD_MS);
          during.addAll(List.of(bench.state(), bench.motor.holding, bench.status().reason()));
          scheduler.runMs(hangMs);
        });
    scheduler.runMs(hangMs + 2000);

    assertThat(during.subList(0, 2)).containsExactly(State.SAFE, true);
    assertThat(during.get(2).toString()).startsWith("first: it is too slow");
    assertThat(bench.state()).isEqualTo(State.ARMED);
    assertThat(bench.status().counts().missed() > 0).isEqualTo(hangMs > 1000);
    assertThat(bench.status().counts().lostSamples() > 0).isEqualTo(hangMs > 1000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"test.amplifier", "test.sum", "test.sign", "test.motor"})
  void aStoppedBundleIsSafeAtOnceAndRecoversWhenStarted(String type) {
    startArmed("once");
    Stage<?> service = bench.withdraw(type);
    assertThat(bench.state()).isEqualTo(State.SAFE);

    scheduler.runMs(3000);
    assertThat(bench.status().reason()).contains(type + " has stopped");
    assertThat(bench.motor.holding).isTrue();

    bench.install(type, service);
    scheduler.runMs(1500);
    assertThat(bench.state()).isEqualTo(State.ARMED);
    assertThat(bench.motor.opened - bench.motor.closed).isEqualTo(1);
  }

  @Test
  void anotherDecoderCanStandInForAStoppedOne() {
    startArmed("once");
    bench.withdraw("test.sign");
    scheduler.runMs(1000);
    assertThat(bench.stage("first").status()).isEqualTo("failed");
    assertThat(bench.status().counts().missed()).isBetween(18L, 20L);

    bench.set("pipeline.decoder=second");
    scheduler.runMs(1200);
    assertThat(bench.state()).isEqualTo(State.ARMED);
  }

  @Test
  void aStuckActuatorDelaysNoOther() {
    ScriptedActuator second = new ScriptedActuator();
    bench.install("test.second", second);
    bench.pipeline.apply(
        ScriptedPipeline.PROFILE
            .with(new Entry("test.second", "screen", Map.of()))
            .set("pipeline.actuators=actuator,screen"));
    scheduler.runMs(1000);
    long[] movesMeanwhile = {0};
    second.onCall =
        () -> {
          second.onCall = () -> {};
          long before = bench.motor.moves;
          scheduler.runMs(1000);
          movesMeanwhile[0] = bench.motor.moves - before;
        };
    scheduler.runMs(20);

    assertThat(movesMeanwhile[0]).isGreaterThanOrEqualTo(99);
  }

  @Test
  void aShortGapAndAnUnusedElectrodeAreNoFault() {
    startArmed("after_every_fault");
    bench.amplifier.toLose = 20;
    bench.amplifier.stuckChannel = 1;
    bench.amplifier.stuckAt = ScriptedSource.RAIL;
    scheduler.runMs(1000);

    assertThat(bench.state()).isEqualTo(State.ARMED);
    assertThat(bench.status().counts().lostSamples()).isEqualTo(20);
    assertThat(bench.status().counts().missed()).isZero();
  }

  @Test
  void onlyAPersonClearsTheEmergencyStop() {
    bench.set();
    scheduler.runMs(500);
    bench.pipeline.safety().stop();
    long moves = bench.motor.moves;
    bench.set("pipeline.decoder=second", "actuator.port=good2", "source.port=good2");
    scheduler.runMs(5000);
    assertThat(bench.state()).isEqualTo(State.STOPPED);
    assertThat(bench.motor.moves).isEqualTo(moves);

    bench.pipeline.safety().arm();
    assertThat(bench.state()).isEqualTo(State.ARMED);
  }

  @Test
  void aPipelineWaitsForDevicesThatAreMissingAtTheStart() {
    bench.amplifier.unplugged = true;
    bench.set();
    scheduler.runMs(2000);
    assertThat(bench.status().reason()).contains("plug it in");
    assertThat(bench.stage("source").status()).isEqualTo("failed");

    bench.amplifier.unplugged = false;
    scheduler.runMs(1000);
    assertThat(bench.state()).isEqualTo(State.ARMED);
  }

  @Test
  void aSourceFasterThanRealTimeIsDecodedToItsEnd() {
    bench.set("source.samples=60000", "source.speed=1000");
    assertThat(scheduler.runUntil(() -> bench.status().ended(), 10_000)).isTrue();
    assertThat(bench.status().counts().decisions()).isEqualTo((60_000 - 150) / 50);
    assertThat(bench.status().counts().lostSamples()).isZero();
  }

  @Test
  void badInputEndsASourceForGood() {
    bench.set();
    scheduler.runMs(500);
    bench.amplifier.corrupt = true;
    scheduler.runMs(10);
    bench.amplifier.corrupt = false;
    scheduler.runMs(2000);

    assertThat(bench.status().ended()).isTrue();
    assertThat(bench.stage("source").reason()).isEqualTo("line 9 is damaged; correct it");
    assertThat(bench.state()).isEqualTo(State.SAFE);
  }
}
