package org.efferent.engine.swap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.Block;
import org.efferent.api.FitCheck;
import org.efferent.api.Signal;
import org.efferent.engine.AdaptationRequest;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Chain;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.fixtures.VirtualTimeScheduler;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Failed electrodes and learning in use, on eight channels at 1000 Hz. */
class AdaptationTest {
  private static final Profile PROFILE =
      ScriptedPipeline.PROFILE
          .with(new Entry("test.counting", "counting", Map.of()))
          .with(
              new Entry(Branches.TYPE, "fixed", Map.of("dsp", List.of("sum"), "decoder", "first")))
          .merge("pipeline", Map.of("dsp", List.of(), "decoder", "counting"))
          .set("source.channels=8");

  private final CountingDecoder decoder = new CountingDecoder();
  private VirtualTimeScheduler scheduler;
  private ScriptedPipeline bench;

  @TempDir Path folder;

  private void prepare() {
    scheduler = new VirtualTimeScheduler();
    bench = new ScriptedPipeline(scheduler);
    bench.install("test.counting", decoder);
    bench.pipeline.saveLearningIn(folder);
  }

  private void start(int ms) {
    prepare();
    bench.pipeline.apply(PROFILE);
    scheduler.runMs(ms);
    bench.pipeline.safety().arm();
  }

  private FitCheck fit() {
    return (FitCheck) bench.stage("counting").details().get("fit");
  }

  private double learnt() {
    return fit().sureness();
  }

  private void stick(int electrodes, int ms) {
    bench.amplifier.stuckCount = electrodes;
    bench.amplifier.stuckAt = electrodes == 0 ? null : (Float) CountingDecoder.POISON;
    scheduler.runMs(ms);
  }

  @Test
  void aFailedElectrodeIsLeftOutAfterAHoldAndTakenBack() {
    start(3000);
    stick(1, 260);
    assertThat(bench.state()).isEqualTo(State.SAFE);
    assertThat(bench.status().health().fault()).isEqualTo("electrode-flat");
    scheduler.runMs(1010);
    assertThat(bench.state()).isEqualTo(State.ARMED);
    assertThat(bench.status().health().leftOut()).containsExactly("a");
    assertThat(bench.status().alarms())
        .singleElement()
        .asString()
        .startsWith("decoding without a;");

    bench.set("pipeline.watchdog.ms=90");
    scheduler.runMs(20);
    assertThat(bench.state()).isEqualTo(State.ARMED);
    assertThat(bench.status().health().leftOut()).containsExactly("a");

    stick(0, 1020);
    assertThat(bench.status().health().leftOut()).isEmpty();
    assertThat(bench.status().alarms()).isEmpty();
    assertThat(bench.state()).isEqualTo(State.ARMED);
  }

  @Test
  void beyondAQuarterOfTheElectrodesItStaysSafe() {
    start(500);
    stick(2, 1500);
    assertThat(bench.state()).isEqualTo(State.ARMED);
    stick(3, 3000);
    assertThat(bench.state()).isEqualTo(State.SAFE);
    assertThat(bench.status().reason()).contains("can do without only 2");
    assertThat(bench.status().health().leftOut()).isEmpty();
  }

  @Test
  void aSwapToADecoderThatNeedsTheElectrodeIsSafeAtOnce() {
    start(500);
    stick(1, 1500);
    bench.set("pipeline.decoder=fixed");
    assertThat(bench.state()).isEqualTo(State.SAFE);
    scheduler.runMs(2000);
    assertThat(bench.status().health().fault()).isEqualTo("electrode-flat");
  }

  @Test
  void whatWasLearntBeforeAFailureWasFoundIsUndone() {
    start(3000);
    stick(1, 200);
    assertThat(fit().finding()).isEqualTo("poisoned");
    scheduler.runMs(2000);
    assertThat(fit().finding()).isEqualTo("clean");
    assertThat(learnt()).isBetween(2000.0, 3000.0);
    assertThat(bench.status().sensing().learning()).isEqualTo("paused");
    stick(0, 1020);
    assertThat(bench.status().sensing().learning()).isEqualTo("on");
  }

  @Test
  void freezingKeepsTheStateAndAResetClearsIt() {
    start(2000);
    bench.pipeline.adapt(AdaptationRequest.FREEZE);
    double frozen = learnt();
    scheduler.runMs(2000);
    assertThat(learnt()).isEqualTo(frozen).isGreaterThan(1900);
    bench.set("pipeline.decoder=fixed");
    bench.pipeline.adapt(AdaptationRequest.RESET);
    bench.set("pipeline.decoder=counting");
    scheduler.runMs(100);
    assertThat(bench.status().sensing().learning()).isEqualTo("frozen");
    assertThat(learnt()).isZero();
    bench.pipeline.adapt(AdaptationRequest.RESUME);
    scheduler.runMs(100);
    assertThat(learnt()).isBetween(99.0, 101.0);
    bench.pipeline.adapt(AdaptationRequest.RESET);
    scheduler.runMs(10);
    assertThat(learnt()).isBetween(9.0, 11.0);
  }

  @Test
  void theStateOutlivesASwapARepairAndARestart() {
    start(10_000);
    bench.set("pipeline.decoder=fixed");
    scheduler.runMs(1000);
    bench.set("pipeline.decoder=counting");
    assertThat(learnt()).isBetween(9000.0, 10_000.0);

    scheduler.runMs(10_000);
    decoder.throwsOnce = true;
    scheduler.runMs(2000);
    assertThat(bench.state()).isEqualTo(State.ARMED);
    assertThat(learnt()).isBetween(19_000.0, 22_000.0);

    bench.pipeline.adapt(AdaptationRequest.FREEZE);
    scheduler.runMs(1100);
    double frozen = learnt();
    bench.pipeline.shutDown();
    start(1000);
    assertThat(learnt()).isEqualTo(frozen);
    assertThat(bench.status().sensing().learning()).isEqualTo("frozen");
  }

  @Test
  void aDamagedFileCostsOnlyWhatWasLearnt() throws IOException {
    start(5000);
    bench.pipeline.shutDown();
    try (Stream<Path> files = Files.list(folder)) {
      Path file = files.findFirst().orElseThrow();
      byte[] bytes = Files.readAllBytes(file);
      bytes[14] ^= 1;
      Files.write(file, bytes);
    }
    start(1000);
    assertThat(learnt()).isBetween(990.0, 1000.0);
    assertThat(bench.status().alarms()).singleElement().asString().contains("fails its checksum");
  }

  @Test
  void aReplayInBlocksOfAnySizeGivesTheLiveDecisions() {
    prepare();
    List<float[]> samples = new ArrayList<>();
    List<String> live = new ArrayList<>();
    bench.pipeline.observe(
        new Observer() {
          @Override
          public void sample(long index, float[] values) {
            samples.add(values.clone());
          }

          @Override
          public void decision(Signal signal, long index, float[] frame) {
            live.add(index + Arrays.toString(frame));
          }
        });
    bench.pipeline.apply(PROFILE);
    scheduler.runMs(1730);
    stick(2, 900);
    stick(0, 2000);
    // The first electrode is zero, and two are left out.
    assertThat(live).anyMatch(decision -> decision.endsWith("0.0, 2.0]"));

    Plan plan = Plan.of(PROFILE, bench.catalog());
    for (int size : new int[] {1, 37, 1000}) {
      List<String> replayed = new ArrayList<>();
      try (Chain chain = plan.openDecoding(plan.source().signal(), Model.NONE)) {
        Block block = new Block(plan.source().signal(), size);
        for (int i = 0; i < samples.size(); i++) {
          System.arraycopy(samples.get(i), 0, block.add(i), 0, 8);
          if (block.isFull() || i == samples.size() - 1) {
            chain.process(
                block, out -> replayed.add(out.sample(0) + Arrays.toString(out.frame(0))));
            block.clear();
          }
        }
      }
      assertThat(replayed).startsWith(live.toArray(String[]::new));
    }
  }
}
