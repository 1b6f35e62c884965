package org.efferent.engine.swap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.Transform;
import org.efferent.engine.ArmRequest;
import org.efferent.engine.State;
import org.efferent.engine.clock.ThreadScheduler;
import org.efferent.engine.profile.Entry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Plug-ins that never return and ignore interrupts, on real threads. */
class StuckStageTest {
  private final ThreadScheduler threads = new ThreadScheduler();
  private final ScriptedPipeline bench = new ScriptedPipeline(threads);
  private final Semaphore never = new Semaphore(0);
  private final AtomicInteger stuck = new AtomicInteger();
  private volatile String blocksIn = "";

  @interface Config {
    int channel() default 0;
  }

  /** Passes samples on, and says that it uses one channel. */
  private final class Pick implements Transform<Config> {
    @Override
    public Class<Config> settings() {
      return Config.class;
    }

    @Override
    public Processor open(Config config, Signal input) {
      return new Processor() {
        @Override
        public Signal output() {
          return input;
        }

        @Override
        public boolean uses(int channel) {
          return channel == config.channel();
        }

        @Override
        public void process(Block in, Sink out) {
          if (Thread.currentThread().getName().endsWith("control")) {
            block("process");
          }
          out.accept(in);
        }

        @Override
        public String note() {
          block("note");
          return "";
        }

        @Override
        public void close() {
          if (config.channel() == 0) {
            block("close");
          }
        }
      };
    }
  }

  @BeforeEach
  void start() {
    bench.install("test.pick", new Pick());
    bench.pipeline.apply(
        ScriptedPipeline.PROFILE
            .with(new Entry("test.pick", "pick", Map.of()))
            .set("pipeline.dsp=pick,sum")
            .set("pipeline.watchdog.ms=300"));
    await(() -> bench.state() == State.ARMED);
  }

  @AfterEach
  void release() {
    blocksIn = "";
    never.release(1000);
    bench.pipeline.shutDown();
  }

  @Test
  void aCloseThatBlocksHoldsUpNeitherTheSwapNorTheWatchOnNewElectrodes() {
    blocksIn = "close";
    bench.set("pick.channel=1");

    bench.amplifier.stuckChannel = 1;
    bench.amplifier.stuckAt = 3f;
    await(() -> bench.status().health().fault().equals("electrode-flat"));
    await(() -> !bench.status().alarms().isEmpty());
    assertThat(bench.status().alarms().get(0)).startsWith("closing a stage has not returned");

    never.release();
    await(() -> bench.status().alarms().isEmpty());
  }

  @Test
  void aCloseThatBlocksDoesNotHoldUpTheShutdown() {
    blocksIn = "close";
    bench.pipeline.shutDown();
    assertThat(stuck).hasValue(1);
    assertThat(bench.motor.closed).isEqualTo(1);
  }

  @Test
  void aNoteThatBlocksCostsOneThreadAndLeavesTheStatusAnswering() {
    blocksIn = "note";
    for (int i = 0; i < 5; i++) {
      assertThat(bench.stage("pick").reason()).contains("does not give its status");
    }
    assertThat(stuck).hasValue(1);
    bench.pipeline.shutDown();
    assertThat(bench.motor.closed).isEqualTo(1);
  }

  @Test
  void aStageThatKeepsHangingCostsThreeThreadsAndThenWaitsForAPerson() {
    blocksIn = "process";
    await(() -> bench.status().health().fault().equals("repair-failed"));
    await(() -> bench.status().alarms().size() == 2);
    assertThat(stuck).hasValue(3);
    assertThat(bench.state()).isEqualTo(State.SAFE);
    assertThat(bench.status().health().resumes()).isFalse();
    assertThat(List.of(bench.status().reason(), bench.status().alarms().get(0)))
        .allSatisfy(text -> assertThat(text).startsWith("pick: it hangs").contains("three"));

    blocksIn = "";
    assertThatThrownBy(() -> bench.pipeline.arm(ArmRequest.begunAt(System.nanoTime())))
        .hasMessageContaining("being started again");
    await(() -> bench.status().health().fault().isEmpty());
    assertThat(bench.state()).isEqualTo(State.SAFE);
  }

  private void block(String call) {
    if (blocksIn.equals(call)) {
      stuck.incrementAndGet();
      never.acquireUninterruptibly();
    }
  }

  private void await(BooleanSupplier condition) {
    assertThat(threads.await(condition, 60_000)).isTrue();
  }
}
