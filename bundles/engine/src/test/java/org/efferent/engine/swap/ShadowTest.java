package org.efferent.engine.swap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.Stage;
import org.efferent.engine.State;
import org.efferent.engine.Status.ShadowStatus;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.ShadowAgreement;
import org.efferent.engine.fixtures.VirtualTimeScheduler;
import org.efferent.engine.profile.Entry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ShadowTest {
  private final VirtualTimeScheduler scheduler = new VirtualTimeScheduler();
  private final ScriptedPipeline bench = new ScriptedPipeline(scheduler);

  @BeforeEach
  void start() {
    bench.pipeline.apply(
        ScriptedPipeline.PROFILE
            .with(new Entry("test.sum", "long", Map.of("length", 1000)))
            .with(
                new Entry(
                    Branches.TYPE, "slow", Map.of("dsp", List.of("long"), "decoder", "second"))));
    scheduler.runMs(510);
    bench.pipeline.safety().arm();
  }

  private ShadowStatus shadow(String id) {
    return bench.status().shadows().get(id);
  }

  @Test
  void aTwinAgreesAndKeepsItsCountThroughOtherChanges() {
    bench.set("pipeline.shadows=second");
    scheduler.runMs(1000);
    bench.amplifier.level = -1;
    bench.set("pipeline.watchdog.ms=120");
    scheduler.runMs(1000);
    // Two seconds of decisions every 50 ms, less the first window.
    assertThat(shadow("second")).isEqualTo(new ShadowStatus(37, 1, "open", ""));
  }

  @Test
  void aBranchHasItsOwnDspAndCanTakeOver() {
    bench.set("pipeline.shadows=slow");
    scheduler.runMs(1000);
    bench.amplifier.level = -1.25f;
    scheduler.runMs(950);
    // The sums cross zero halfway through their windows: 8 of these 20 decisions apart.
    assertThat(shadow("slow").agreement()).isCloseTo(0.6, within(0.051));
    assertThat(bench.status().decoders()).containsExactly("first", "second", "slow");

    bench.set("pipeline.decoder=slow", "pipeline.shadows=first");
    scheduler.runMs(500);
    assertThat(bench.status().decoder()).isEqualTo("slow");
    assertThat(bench.stage("long").status()).isEqualTo("running");
    assertThat(bench.status().decoders()).containsExactly("first", "slow");
    assertThat(bench.status().shadows()).containsOnlyKeys("first");
    assertThat(bench.status().counts().missed()).isZero();
  }

  @Test
  void oneThatHangsOrThrowsCostsNoDecision() {
    bench.set("pipeline.shadows=second");
    List<String> reasons = new ArrayList<>();
    scheduler.after(2000, () -> reasons.add(shadow("second").reason()));
    bench.other.once.set(() -> scheduler.runMs(8000));
    scheduler.runMs(9000);
    assertThat(reasons).singleElement().asString().contains("fallen behind");
    assertThat(shadow("second").reason()).isEmpty();
    bench.other.givesNan = true;
    scheduler.runMs(500);
    assertThat(shadow("second").reason()).contains("NaN");
    assertThat(bench.state()).isEqualTo(State.ARMED);
    assertThat(bench.status().counts().missed()).isZero();
  }

  @Test
  void oneThatCannotRunIsRefusedWhenItIsListed() {
    assertThatThrownBy(() -> bench.set("pipeline.shadows=secnod"))
        .hasMessageContaining("did you mean second?");
    assertThatThrownBy(() -> bench.set("pipeline.shadows=long"))
        .hasMessageContaining("shadow long")
        .hasMessageContaining("no decoder");
    assertThatThrownBy(() -> bench.set("slow.decoder=slow")).hasMessageContaining("branch too");
    assertThat(bench.status().shadows()).isEmpty();
  }

  @Test
  void oneWhoseBundleStopsWaitsForItAndLeavesNoThread() {
    int loops = scheduler.loops();
    bench.set("pipeline.shadows=second");
    Stage<?> type = bench.withdraw("test.other");
    scheduler.runMs(200);
    assertThat(shadow("second").reason()).contains("test.other");
    assertThat(bench.state()).isEqualTo(State.ARMED);
    bench.install("test.other", type);
    scheduler.runMs(500);
    assertThat(shadow("second").decisions()).isPositive();
    bench.set("pipeline.shadows=");
    scheduler.runMs(50);
    assertThat(scheduler.loops()).isEqualTo(loops);
  }

  @Test
  void fingersAndPositionsAgreeOutputByOutput() {
    Signal fingers = Signal.named(Kind.ACTIVATIONS, 1, List.of("thumb", "index"));
    Signal swapped = Signal.named(Kind.ACTIVATIONS, 1, List.of("index", "thumb"));
    ShadowAgreement agreement = new ShadowAgreement();
    agreement.add(fingers, new float[] {0.9f, 0.1f}, swapped, new float[] {0.4f, 0.6f});
    agreement.add(fingers, new float[] {0.9f, 0.1f}, swapped, new float[] {0.6f, 0.6f});
    assertThat(agreement.share()).isEqualTo(0.5);

    Signal joint = Signal.named(Kind.TRAJECTORY, 1, List.of("wrist"));
    agreement = new ShadowAgreement();
    for (float[] pair : new float[][] {{0, 0}, {100, 91}, {50, 61}, {50, 45}}) {
      agreement.add(joint, new float[] {pair[0]}, joint, new float[] {pair[1]});
    }
    assertThat(agreement.share()).isEqualTo(0.75);
  }
}
