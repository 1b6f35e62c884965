package org.efferent.bench.live;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.bench.Report.Live;
import org.efferent.engine.Engine;
import org.efferent.engine.Status;
import org.efferent.engine.Status.Counts;

/** Measures a running pipeline from the moment that it is made. */
final class Meter {
  private static final String CONTROL = "efferent-control";
  private static final String ENGINE =
      "efferent(-source|-control|-actuator-.*|-watchdog|-repair| reading .*)";

  private final ThreadMXBean jvm = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private final long[] engineThreads = threads(ENGINE);
  private final long[] controlThread = threads(CONTROL);
  private final Engine engine;
  private final Counts before;
  private final long bytesBefore;
  private final long cpuBefore;
  private final long began;

  Meter(Engine engine) {
    this.engine = engine;
    engine.restartLatency();
    before = engine.status().counts();
    bytesBefore = sum(jvm.getThreadAllocatedBytes(controlThread));
    cpuBefore = sum(jvm.getThreadCpuTime(engineThreads));
    began = System.nanoTime();
  }

  /** What has happened since, or a refusal if there was nothing to time. */
  Live read(Signal source) {
    double share =
        (double) (sum(jvm.getThreadCpuTime(engineThreads)) - cpuBefore)
            / (System.nanoTime() - began);
    long bytes = sum(jvm.getThreadAllocatedBytes(controlThread)) - bytesBefore;
    Status status = engine.status();
    Counts after = status.counts();
    long decisions = after.decisions() - before.decisions();
    if (decisions == 0) {
      throw new RefusedException("it made no decision (%s)", status.reason());
    }
    return new Live(
        source.width(),
        source.rateHz(),
        after.latency().p50(),
        after.latency().p99(),
        Math.round(share * 1e4) / 1e4,
        (double) bytes / decisions,
        decisions,
        after.missed() - before.missed(),
        after.lostSamples() - before.lostSamples());
  }

  private static long[] threads(String names) {
    List<Thread> found =
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().matches(names))
            .toList();
    if (found.isEmpty()) {
      throw new RefusedException("its threads are not running");
    }
    return found.stream().mapToLong(Thread::getId).toArray();
  }

  /** A counter is negative once its thread has ended, and must not pass for a small figure. */
  private static long sum(long[] counters) {
    long sum = 0;
    for (long counter : counters) {
      if (counter < 0) {
        throw new RefusedException("one of its threads ended, or this JVM cannot meter them");
      }
      sum += counter;
    }
    return sum;
  }
}
