package org.efferent.engine.swap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.efferent.api.RefusedException;
import org.efferent.engine.State;
import org.efferent.engine.Status.Counts;
import org.efferent.engine.fixtures.VirtualTimeScheduler;
import org.efferent.engine.profile.Entry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwapTest {
  private final VirtualTimeScheduler scheduler = new VirtualTimeScheduler();
  private final ScriptedPipeline bench = new ScriptedPipeline(scheduler);
  private final List<Long> samples = new ArrayList<>();
  private final List<Long> seen = new ArrayList<>();

  @BeforeEach
  void start() {
    bench.pipeline.tapDecisions(
        (signal, sample, frame) -> {
          samples.add(sample);
          seen.add((long) (frame[2] * 0x1p24f));
        });
    bench.set();
    scheduler.runMs(3000);
  }

  @Test
  void theSignalMovesTheActuatorWithinItsLimits() {
    assertThat(bench.state()).isEqualTo(State.ARMED);
    assertThat(bench.status().decision()).isEqualTo("fist");
    assertThat(bench.status().decoders()).containsExactly("first", "second");
    assertThat(bench.motor.position).isEqualTo(ScriptedActuator.HIGH);
    assertThat(bench.motor.largestStep).isLessThanOrEqualTo(ScriptedActuator.SPEED * 0.0101f);
    assertThat(bench.stage("actuator").details())
        .containsEntry("positions", Map.of("index", 0.8))
        .containsEntry("grasp", "fist");

    bench.amplifier.level = -1;
    scheduler.runMs(1000);
    assertThat(bench.motor.position).isZero();
  }

  @Test
  void aThousandDecoderSwapsMissNothingAndKeepUpstreamState() {
    Random random = new Random(1);
    int loops = scheduler.loops();
    for (int swap = 0; swap < 1000; swap++) {
      bench.set("pipeline.decoder=" + (swap % 2 == 0 ? "second" : "first"));
      scheduler.runMs(random.nextInt(30));
      assertThat(bench.state()).isEqualTo(State.ARMED);
    }

    assertEveryDecisionWasMade();
    assertThat(seen).isEqualTo(samples.stream().map(sample -> sample + 1).toList());
    assertThat(bench.status().counts().swaps()).isEqualTo(1000);
    assertThat(bench.motor.opened).isEqualTo(1);
    assertThat(scheduler.loops()).isEqualTo(loops);
  }

  @Test
  void aNewWindowIsPrimedAndFallsDueWhenTheOldWould() {
    scheduler.runMs(17);
    bench.set("sum.length=1500");
    scheduler.runMs(500);

    assertEveryDecisionWasMade();
    assertThat(seen.get(seen.size() - 1)).isLessThan(samples.get(samples.size() - 1));
  }

  @Test
  void anotherStepIsNoMissedDecision() {
    for (int step : new int[] {20, 90, 35, 50}) {
      bench.set("sum.step=" + step);
      scheduler.runMs(777);
      assertThat(bench.state()).isEqualTo(State.ARMED);
    }
    assertThat(bench.status().counts().missed()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pipeline.decoder=secnod | second.flaw=none    | did you mean second?
          pipeline.decoder=second | second.flaw=open    | second: it failed (NoClassDefFoundError
          pipeline.decoder=second | second.flaw=process | second: it failed (IllegalStateException
          pipeline.decoder=second | second.flaw=nan     | second: it gave NaN
          pipeline.decoder=sum    | pipeline.dsp=       | so it is no decoder
          pipeline.decoder=source | second.flaw=none    | has another place
          pipeline.source=second  | second.flaw=none    | is no source
          pipeline.model=absent   | second.flaw=none    | there is no such model file
          sum.lenght=100          | second.flaw=none    | sum: there is no setting "lenght"; did you mean length?
          """)
  void aRefusedSwapLeavesTheOldRunningAndSaysWhy(String first, String second, String reason) {
    assertThatThrownBy(() -> bench.set(first, second))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(reason);
    scheduler.runMs(500);

    assertThat(bench.status().refused()).contains(reason);
    assertThat(bench.status().decoder()).isEqualTo("first");
    assertThat(bench.state()).isEqualTo(State.ARMED);
    assertEveryDecisionWasMade();
  }

  @Test
  void aSourceTakesOverThePortOfTheOneThatItReplaces() {
    bench.set("source.port=good2");
    scheduler.runMs(1500);

    assertThat(bench.state()).isEqualTo(State.ARMED);
    assertThat(bench.stage("source").status()).isEqualTo("running");
    assertThat(bench.motor.opened).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"source", "actuator"})
  void aDeviceThatDoesNotOpenGivesWayToTheOldOne(String id) {
    assertThatThrownBy(() -> bench.set(id + ".port=bad"))
        .hasMessageContaining(id + ": the port is");
    scheduler.runMs(2000);

    assertThat(bench.pipeline.profile().entry(id).settings()).isEmpty();
    assertThat(bench.stage(id).status()).isEqualTo("running");
    assertThat(bench.state()).isEqualTo(State.ARMED);
  }

  @Test
  void aNewPhysicalActuatorOrSourceWaitsForAPerson() {
    for (String change : List.of("actuator.arming=once", "source.port=good2")) {
      bench.set(change);
      long moves = bench.motor.moves;
      scheduler.runMs(3000);
      assertThat(bench.state()).isEqualTo(State.DISARMED);
      assertThat(bench.motor.moves).isEqualTo(moves);

      bench.pipeline.safety().arm();
      scheduler.runMs(100);
      assertThat(bench.motor.moves).isGreaterThan(moves);
    }
  }

  @Test
  void aSpareThatLosesItsBundleBlocksNoChange() {
    bench.withdraw("test.other");
    scheduler.runMs(10);
    assertThat(bench.status().decoders()).containsExactly("first");

    bench.set("sum.length=300");
    assertThatThrownBy(() -> bench.set("pipeline.decoder=second"))
        .hasMessageContaining("start its bundle");
    assertThatThrownBy(
            () ->
                bench.pipeline.apply(
                    ScriptedPipeline.PROFILE.with(new Entry("test.sing", "x", Map.of()))))
        .hasMessageContaining("did you mean test.sign?");

    bench.install("test.other", bench.other);
    scheduler.runMs(10);
    assertThat(bench.status().decoders()).containsExactly("first", "second");
  }

  @Test
  void shuttingDownHoldsAndClosesEverything() {
    bench.pipeline.shutDown();
    scheduler.runMs(1000);

    assertThat(bench.motor.holding).isTrue();
    assertThat(bench.motor.closed).isEqualTo(1);
    assertThat(bench.amplifier.held).isFalse();
    assertThat(scheduler.loops()).as("only the tap is left").isEqualTo(1);
    assertThat(bench.status().state()).isEqualTo(State.ARMED);
    assertThatThrownBy(bench::set).hasMessageContaining("shut down");
  }

  private void assertEveryDecisionWasMade() {
    for (int i = 0; i < samples.size(); i++) {
      assertThat(samples.get(i)).isEqualTo(199 + 50L * i);
    }
    Counts counts = bench.status().counts();
    assertThat(counts.decisions()).isEqualTo((counts.samples() - 150) / 50);
    assertThat(counts.missed()).isZero();
    assertThat(counts.lostSamples()).isZero();
  }
}
