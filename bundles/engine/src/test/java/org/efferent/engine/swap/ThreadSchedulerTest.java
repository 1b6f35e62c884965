package org.efferent.engine.swap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.efferent.engine.Tap;
import org.efferent.engine.clock.ThreadScheduler;
import org.junit.jupiter.api.Test;

class ThreadSchedulerTest {
  private final ThreadScheduler threads = new ThreadScheduler();

  @Test
  void workThatHangsIsRefusedAndInterrupted() throws InterruptedException {
    CountDownLatch interrupted = new CountDownLatch(1);
    assertThatThrownBy(
            () ->
                threads.within(
                    1000,
                    "starting",
                    () -> {
                      try {
                        new CountDownLatch(1).await();
                      } catch (InterruptedException expected) {
                        interrupted.countDown();
                      }
                      return 0;
                    }))
        .hasMessageStartingWith("starting took over 1 s");
    interrupted.await();
  }

  @Test
  void aFrozenTapDropsFramesAndCostsNoDecision() {
    ScriptedPipeline bench = new ScriptedPipeline(threads);
    Semaphore thaw = new Semaphore(0);
    Tap tap = bench.pipeline.tapDecisions((signal, sample, frame) -> thaw.acquireUninterruptibly());
    bench.set("source.samples=300000", "source.speed=100000");

    assertThat(threads.await(() -> bench.status().ended(), 120_000)).isTrue();
    assertThat(tap.dropped()).isPositive();
    assertThat(bench.status().counts().decisions() + bench.status().counts().missed())
        .isEqualTo((300_000 - 150) / 50);
    thaw.release(10_000);
    tap.close();
    bench.pipeline.shutDown();
  }
}
