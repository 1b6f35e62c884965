package org.efferent.bench.live;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.bench.Report.Live;
import org.efferent.engine.Engine;
import org.efferent.engine.State;
import org.efferent.engine.Status;
import org.efferent.engine.Status.Counts;

/** Measures a running pipeline from the moment that it is made. */
final class PipelineMeter {
  private static final String CONTROL = "efferent-control";
  private static final String ENGINE =
      "efferent(-source|-control|-actuator-.*|-watchdog|-repair| reading .*)";

  private final ThreadMXBean jvm = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private final Map<Long, Long> cpuByThread = new HashMap<>();
  private final long[] controlThreads = threads(CONTROL).toArray();
  private final Engine engine;
  private final Counts before;
  private final List<Long> bytesByTick = new ArrayList<>();
  private boolean armed;
  private long bytesSoFar;
  private final long cpuBefore;
  private final long began;

  PipelineMeter(Engine engine) {
    this.engine = engine;
    engine.restartLatency();
    before = engine.status().counts();
    armed = engine.status().state() == State.ARMED;
    bytesSoFar = allocatedBytes();
    cpuBefore = cpuNanos();
    began = System.nanoTime();
  }

  /** Is called at even intervals. */
  void sample() {
    long bytes = allocatedBytes();
    bytesByTick.add(bytes - bytesSoFar);
    bytesSoFar = bytes;
    noteCpu();
    armed &= engine.status().state() == State.ARMED;
  }

  /** A port's thread ends when its device is reopened, so each thread's time is kept. */
  private void noteCpu() {
    threads(ENGINE)
        .forEach(id -> cpuByThread.merge(id, Math.max(0, jvm.getThreadCpuTime(id)), Math::max));
  }

  /** What has happened since, or a refusal if there was nothing to time. */
  Live read(Signal source) {
    double share = (double) (cpuNanos() - cpuBefore) / (System.nanoTime() - began);
    // The JVM itself allocates on a thread now and then, as it links and recompiles code.
    long steadyBytes =
        bytesByTick.stream().sorted().toList().get(bytesByTick.size() / 2) * bytesByTick.size();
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
        (double) steadyBytes / decisions,
        bytesByTick.stream().mapToLong(bytes -> bytes).sum(),
        decisions,
        after.missed() - before.missed(),
        after.lostSamples() - before.lostSamples(),
        armed);
  }

  private long cpuNanos() {
    noteCpu();
    return cpuByThread.values().stream().mapToLong(nanos -> nanos).sum();
  }

  /** A counter is negative once its thread has ended, and must not pass for a small figure. */
  private long allocatedBytes() {
    long[] counters = jvm.getThreadAllocatedBytes(controlThreads);
    if (Arrays.stream(counters).min().orElse(-1) < 0) {
      throw new RefusedException("its control thread ended, or this JVM cannot meter it");
    }
    return Arrays.stream(counters).sum();
  }

  /** It takes no stack traces, which would pause the threads being timed. */
  private LongStream threads(String names) {
    return Arrays.stream(jvm.getThreadInfo(jvm.getAllThreadIds(), 0))
        .filter(thread -> thread != null && thread.getThreadName().matches(names))
        .mapToLong(thread -> thread.getThreadId());
  }
}
