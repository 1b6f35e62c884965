package org.efferent.bench.gru;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Duration;
import java.util.Map;
import org.efferent.api.Clock;
import org.efferent.api.training.Progress;
import org.efferent.bench.Report.Timing;
import org.efferent.decoder.neural.inference.GruShape;
import org.efferent.testkit.FakeClock;
import org.efferent.wrap.djl.Djl;
import org.junit.jupiter.api.Test;

class RuntimeComparisonTest {
  private static final GruShape SMALL = new GruShape(7, 9, 10, 13, 6, 5);
  private static final long MS = 1_000_000;

  private final FakeClock clock = new FakeClock();

  @Test
  void theRuntimesAgree() {
    assumeTrue(Djl.isSupported());
    try (RuntimeComparison comparison =
        new RuntimeComparison(RandomNetwork.seeded(SMALL, 6, 1), Clock.SYSTEM)) {
      Map<String, Timing> timings = comparison.run(1, Duration.ofMillis(40), Progress.NONE);
      assertThat(timings.keySet())
          .containsExactly(
              "efferent", "onnxruntime", "onnxruntimeSplit", "pytorch", "streaming", "fiveModels");
      assertThat(comparison.leftOut()).isEmpty();
      assertThat(comparison.maxDifference().orElseThrow()).isLessThan(1e-4);
    }
  }

  @Test
  void aHistoryOneFrameShorterShowsAsADifference() {
    assumeTrue(Djl.isSupported());
    float[][] frames = RandomNetwork.seeded(SMALL, 6, 2).weight("hidden.weight").rows();
    try (GruRuntime whole = new OnnxRuntimePeer(RandomNetwork.seeded(SMALL, 6, 1));
        GruRuntime shorter = new OnnxRuntimePeer(RandomNetwork.seeded(SMALL, 5, 1))) {
      TimedRuntime first = new TimedRuntime(whole, frames, 6, clock);
      TimedRuntime second = new TimedRuntime(shorter, frames, 6, clock);
      first.warm(0);
      second.warm(0);
      assertThat(first.difference(second)).isGreaterThan(1e-3);
    }
  }

  @Test
  void latencyLeavesOutTheWarmUpAndTheWorkAfterADecision() {
    Timing timing = paced(2 * MS, 10 * MS);
    assertThat(timing.p50Ms()).isEqualTo(2);
    assertThat(timing.p99Ms()).isEqualTo(2);
    assertThat(timing.decisions()).isEqualTo(50);
    assertThat(timing.keepsUp()).isTrue();
  }

  @Test
  void workThatOutlastsAFrameDoesNotKeepUp() {
    Timing timing = paced(2 * MS, 23 * MS);
    assertThat(timing.p50Ms()).isEqualTo(2);
    assertThat(timing.late()).isEqualTo(40);
    assertThat(timing.keepsUp()).isFalse();
  }

  /** A second of a runtime whose first three decisions take ten times as long. */
  private Timing paced(long decideNanos, long advanceNanos) {
    GruRuntime scripted =
        new GruRuntime() {
          private int calls;

          @Override
          public float[] decide(float[] frame) {
            clock.sleep(calls++ < 3 ? 10 * decideNanos : decideNanos);
            return frame;
          }

          @Override
          public void advance() {
            clock.sleep(advanceNanos);
          }
        };
    TimedRuntime timer = new TimedRuntime(scripted, new float[1][1], 3, clock);
    timer.warm(0);
    timer.pace(1000 * MS);
    return timer.timing();
  }
}
