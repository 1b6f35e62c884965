package org.efferent.soak;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import org.efferent.engine.Status.Counts;
import org.efferent.lab.Recorder;
import org.osgi.framework.BundleContext;

/** Runs rounds of swaps and a bundle update, and tells whether nothing leaked or was missed. */
public final class Soak implements IntPredicate {
  private static final int SWAPS_A_ROUND = 50;
  private static final double SIGNAL_SECONDS_A_ROUND = 8 * 3600 / 200.0;
  private static final int RECORD_EVERY = 5;
  private static final List<String> UPDATED =
      List.of("org.efferent.decoder.classic", "org.efferent.dsp");

  private final FrameworkUnderTest platform;
  private final LeakGauges gauges;
  private final DoubleSummaryStatistics undecidedMs = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics safeMs = new DoubleSummaryStatistics();
  private long missedInUpdates;
  private long missedInCollections;

  /** A soak of the framework that this context belongs to. */
  public Soak(BundleContext context) {
    platform = new FrameworkUnderTest(context);
    gauges = new LeakGauges(platform::liveLoaders);
  }

  @Override
  public boolean test(int rounds) {
    try {
      SwapWorkload workload = new SwapWorkload(platform);
      workload.start();
      System.out.println("  hours   swaps updates" + gauges.heading());
      for (int round = 1; round <= rounds; round++) {
        if (round % RECORD_EVERY == 0) {
          record(workload, round);
        } else {
          play(workload, round);
        }
        if (round * LeakGauges.READINGS % rounds == 0) {
          read(round);
        }
      }
      return judge();
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  private void record(SwapWorkload workload, int round) throws IOException {
    Recorder.Running recording = platform.service(Recorder.class).start(platform.file("round.xdf"));
    try (recording) {
      play(workload, round);
    }
    if (recording.seconds() == 0) {
      throw new IOException("nothing was recorded: " + recording.problem());
    }
    for (Path file : recording.files()) {
      Files.delete(file);
    }
  }

  private void play(SwapWorkload workload, int round) throws IOException {
    for (int swap = 0; swap < SWAPS_A_ROUND; swap++) {
      workload.swap();
      platform.awaitDecision();
    }
    update(UPDATED.get(round % UPDATED.size()));
    platform.await(
        "the round's signal", status -> seconds(status.counts()) >= round * SIGNAL_SECONDS_A_ROUND);
  }

  private void update(String bundle) throws IOException {
    long missed = platform.counts().missed();
    long began = System.nanoTime();
    platform.update(bundle);
    platform.awaitDecision();
    undecidedMs.accept((System.nanoTime() - began) / 1e6);
    platform.awaitArmed();
    safeMs.accept((System.nanoTime() - began) / 1e6);
    missedInUpdates += platform.counts().missed() - missed;
  }

  private void read(int round) {
    Counts before = platform.counts();
    String readings = gauges.read();
    platform.awaitDecision();
    missedInCollections += platform.counts().missed() - before.missed();
    print("%7.2f %7d %7d%s", seconds(before) / 3600, before.swaps(), round, readings);
  }

  private boolean judge() {
    Counts counts = platform.counts();
    long missedInSwaps = counts.missed() - missedInUpdates - missedInCollections;
    print("%nDecisions: %d made, at %d times real time", counts.decisions(), SwapWorkload.SPEED);
    print(
        "Missed: %d in and between swaps, %d in bundle updates, %d in forced collections",
        missedInSwaps, missedInUpdates, missedInCollections);
    print("Samples skipped after waiting a second, as on a busy machine: %d", counts.lostSamples());
    print(
        "From the start of an update, in real time: deciding again after %s; armed again after %s%n",
        describe(undecidedMs), describe(safeMs));
    boolean flat = gauges.judge(System.out);
    boolean passed = flat && missedInSwaps == 0;
    print(passed ? "Passed" : flat ? "FAILED: decisions were missed" : "FAILED: something grows");
    return passed;
  }

  private static double seconds(Counts counts) {
    return (double) counts.samples() / SwapWorkload.RATE_HZ;
  }

  private static String describe(DoubleSummaryStatistics ms) {
    return Math.round(ms.getAverage()) + " ms on average, " + Math.round(ms.getMax()) + " at most";
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
