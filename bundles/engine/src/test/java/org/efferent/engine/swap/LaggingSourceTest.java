package org.efferent.engine.swap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.efferent.engine.State;
import org.efferent.engine.fixtures.VirtualTimeScheduler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LaggingSourceTest {
  private final VirtualTimeScheduler scheduler = new VirtualTimeScheduler();
  private final ScriptedPipeline bench = new ScriptedPipeline(scheduler);
  private final Sender sender = new Sender();

  /** A plug-in that says nothing of its clock, and delivers at a share of its 1000 Hz. */
  static final class Sender implements Source<ScriptedSource.Config> {
    volatile double share = 1;
    volatile long streams;
    volatile long heldNanos;

    @Override
    public Class<ScriptedSource.Config> settings() {
      return ScriptedSource.Config.class;
    }

    @Override
    public Signal describe(ScriptedSource.Config config) {
      return new ScriptedSource().describe(config);
    }

    @Override
    public Acquisition open(ScriptedSource.Config config, Clock clock) {
      return new Acquisition() {
        private long nanos = clock.nanos();
        private double due;
        private long next;

        @Override
        public boolean read(Block block) {
          due += share * (clock.nanos() - nanos) / 1e6;
          nanos = clock.nanos();
          for (; next < due && !block.isFull(); next++) {
            float[] frame = block.add(next);
            frame[0] = 1 + next % 2;
            frame[1] = next % 7;
          }
          return true;
        }

        @Override
        public long arrivalNanos(long nowNanos) {
          return nowNanos - heldNanos;
        }

        @Override
        public long streams() {
          return streams;
        }

        @Override
        public void close() {}
      };
    }
  }

  private void startArmed(String... settings) {
    bench.withdraw("test.amplifier");
    bench.install("test.amplifier", sender);
    bench.set(settings);
    scheduler.runMs(1100);
    bench.pipeline.safety().arm();
  }

  private boolean goesSafeWithin(int ms) {
    return scheduler.runUntil(() -> bench.state() == State.SAFE, ms);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 210", "0.9, 1050", "0.99, 11300"})
  void aSlowSourceHoldsTheHandAndSaysWhy(double share, int deadlineMs) {
    startArmed();
    sender.share = share;
    assertThat(goesSafeWithin(deadlineMs)).isTrue();
    assertThat(bench.status().health().fault()).isEqualTo("source-lagging");

    long moves = bench.motor.moves;
    scheduler.runMs(5000);
    assertThat(bench.motor.moves).isEqualTo(moves);
    assertThat(bench.status().health().fault()).isEqualTo("source-lagging");
    assertThat(bench.status().reason()).startsWith("source: its samples are").contains("correct");
    assertThat(bench.status().health().lagMs()).isCloseTo(100 + 5000 * (1 - share), within(10.0));
    assertThat((Double) bench.stage("source").details().get("measuredHz"))
        .isCloseTo(1000 * share, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"catching up", "a new sender", "opening again"})
  void onlyFreshSamplesEndIt(String cure) {
    startArmed();
    sender.share = 0.9;
    scheduler.runMs(4000);
    sender.share = 1;
    scheduler.runMs(4000);
    assertThat(bench.state()).isEqualTo(State.SAFE);

    switch (cure) {
      case "catching up" -> sender.share = 2;
      case "a new sender" -> sender.streams = 1;
      default -> bench.set("source.port=good2");
    }
    scheduler.runMs(1600);
    assertThat(bench.status().health().fault()).isEmpty();
    assertThat(bench.status().health().lagMs()).isLessThan(5);
  }

  @Test
  void theStatusNamesWhatIsWrongNow() {
    startArmed();
    sender.share = 0.004;
    scheduler.runMs(5000);
    assertThat(bench.status().reason()).contains("measured rate 4 Hz");
    sender.share = 0;
    scheduler.runMs(2100);
    assertThat(bench.status().health().fault()).isEqualTo("source-silent");
  }

  @Test
  void driftAndFastPlayAreNoFault() {
    startArmed();
    for (double share : List.of(0.9995, 1.0005, 5.0)) {
      sender.share = share;
      assertThat(goesSafeWithin(10_000)).isFalse();
    }
  }

  @Test
  void aPlugInThatPausesIsFollowedAgain() {
    startArmed();
    sender.share = 0;
    scheduler.runMs(3000);
    assertThat(bench.status().health().fault()).isEqualTo("source-silent");
    assertThat(bench.status().health().lagMs()).isCloseTo(3000, within(5.0));
    sender.share = 1;
    scheduler.runMs(2700);
    assertThat(bench.state()).isEqualTo(State.ARMED);
  }

  @Test
  void aPlugInsOwnArrivalTimesStillCount() {
    startArmed();
    sender.heldNanos = 400_000_000;
    assertThat(goesSafeWithin(ScriptedPipeline.DEADLINE_MS)).isTrue();
    scheduler.runMs(3000);
    assertThat(bench.state()).isEqualTo(State.SAFE);
    assertThat(bench.status().health().lagMs()).isCloseTo(400, within(5.0));
  }

  @Test
  void theLimitIsTheWatchdogs() {
    startArmed("pipeline.watchdog.ms=500");
    sender.share = 0.9;
    assertThat(goesSafeWithin(4900)).isFalse();
    assertThat(goesSafeWithin(300)).isTrue();
  }
}
