package org.efferent.bench.gru;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.Clock;
import org.efferent.bench.Report.Timing;

/** One runtime's way through the frames, with its times and its answers. */
final class TimedRuntime {
  private static final long PERIOD_NANOS = 20_000_000;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final GruRuntime runtime;
  private final float[][] frames;
  private final int history;
  private final Clock clock;
  private final List<Long> latencies = new ArrayList<>();

  /** By the newest frame's place in the cycle, which fixes the whole of a full history. */
  private final Map<Integer, float[]> answers = new HashMap<>();

  private int fed;
  private long cpuNanos;
  private int late;

  /** Plays the frames in a cycle. */
  TimedRuntime(GruRuntime runtime, float[][] frames, int history, Clock clock) {
    this.runtime = runtime;
    this.frames = frames;
    this.history = history;
    this.clock = clock;
  }

  /** Runs flat out for a time, and until the history is full. Nothing of it is kept. */
  void warm(long nanos) {
    for (long end = clock.nanos() + nanos; fed < history || clock.nanos() - end < 0; ) {
      step();
    }
    latencies.clear();
    cpuNanos = 0;
  }

  /** Runs at 50 Hz for a time, asleep between frames. Lateness does not carry over. */
  void pace(long nanos) {
    // The first frame brings the weights back into the caches that other runtimes have had.
    long before = cpuNanos;
    step();
    latencies.remove(latencies.size() - 1);
    cpuNanos = before;
    long due = clock.nanos() + PERIOD_NANOS;
    for (long end = due + nanos; due - end < 0; ) {
      for (long wait = due - clock.nanos(); wait > 0; wait = due - clock.nanos()) {
        clock.sleep(wait);
      }
      step();
      due += PERIOD_NANOS;
      if (clock.nanos() - due > 0) {
        late++;
        due = clock.nanos();
      }
    }
  }

  private void step() {
    int place = fed++ % frames.length;
    long cpu = THREADS.getCurrentThreadCpuTime();
    long start = clock.nanos();
    float[] logits = runtime.decide(frames[place]);
    long latency = clock.nanos() - start;
    runtime.advance();
    cpuNanos += THREADS.getCurrentThreadCpuTime() - cpu;
    latencies.add(latency);
    if (fed >= history) {
      answers.put(place, logits.clone());
    }
  }

  Timing timing() {
    long[] sorted = latencies.stream().mapToLong(n -> n).sorted().toArray();
    int count = sorted.length;
    return new Timing(
        ms(sorted[(count * 50 - 1) / 100]),
        ms(sorted[(count * 99 - 1) / 100]),
        ms(cpuNanos / count),
        count,
        late,
        100 * late <= count);
  }

  /** The greatest difference from another runtime's latest answers to the same histories. */
  double difference(TimedRuntime other) {
    double greatest = 0;
    for (Map.Entry<Integer, float[]> mine : answers.entrySet()) {
      float[] theirs = other.answers.get(mine.getKey());
      for (int i = 0; theirs != null && i < theirs.length; i++) {
        greatest = Math.max(greatest, Math.abs(mine.getValue()[i] - theirs[i]));
      }
    }
    return greatest;
  }

  private static double ms(long nanos) {
    return Math.round(nanos / 1e2) / 1e4;
  }
}
