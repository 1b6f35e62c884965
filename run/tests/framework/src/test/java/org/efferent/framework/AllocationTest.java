package org.efferent.framework;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.efferent.engine.Tap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllocationTest extends InFramework {
  private static final int DECISIONS = 30;
  private static final int MOST_ROUNDS = 20;

  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @ParameterizedTest
  @ValueSource(strings = {"hybrid", "lda", "knn"})
  void theControlThreadAllocatesNothingInSteadyState(String decoder) {
    engine.change(profile -> profile.set("pipeline.decoder=" + decoder));
    await(status -> controlThreads().size() == 1);
    long control = controlThreads().get(0).getId();
    long bytes = -1;
    try (Tap tap = engine.tapDecisions((signal, sample, frame) -> {})) {
      // The JVM itself allocates on a thread when it links or recompiles code, so rounds may
      // repeat.
      for (int round = 0; round < MOST_ROUNDS && bytes != 0; round++) {
        long decisions = engine.status().counts().decisions();
        long before = threads.getThreadAllocatedBytes(control);
        await(status -> status.counts().decisions() >= decisions + DECISIONS);
        bytes = threads.getThreadAllocatedBytes(control) - before;
        assertThat(before).as("the counter works").isNotNegative();
      }
      assertThat(tap.dropped()).isZero();
    }
    assertThat(bytes).isZero();
  }

  private static List<Thread> controlThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("efferent-control"))
        .toList();
  }
}
