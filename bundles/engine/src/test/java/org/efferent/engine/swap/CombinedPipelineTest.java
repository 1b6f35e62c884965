package org.efferent.engine.swap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.efferent.engine.MemberSamples;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.combined.CombinedSource;
import org.efferent.engine.fixtures.VirtualTimeScheduler;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two sources in a running pipeline. */
class CombinedPipelineTest {
  private static final Profile BOTH =
      ScriptedPipeline.PROFILE
          .with(
              new Entry(
                  "efferent.source.combined", "source", Map.of("sources", List.of("emg", "imu"))))
          .with(new Entry("test.amplifier", "emg", Map.of()))
          .with(new Entry("test.imu", "imu", Map.of()));

  private final VirtualTimeScheduler time = new VirtualTimeScheduler();
  private final ScriptedPipeline rig = new ScriptedPipeline(time);
  private final ScriptedSource imu = new ScriptedSource();

  @BeforeEach
  void startWithOneSourceAndAddTheOther() {
    rig.install("efferent.source.combined", new CombinedSource(time));
    rig.install("test.imu", imu);
    rig.set();
    time.runMs(500);
    rig.pipeline.apply(BOTH.set("actuator.arming=ONCE").set("sum.all=true"));
    arm();
  }

  private void arm() {
    time.runMs(1500);
    rig.pipeline.safety().arm();
    assertThat(rig.state()).isEqualTo(State.ARMED);
  }

  @Test
  void aMemberThatFailsIsNamedHoldsTheActuatorsAndComesBackByItself() {
    imu.unplugged = true;
    time.runMs(20);
    assertThat(rig.state()).isEqualTo(State.SAFE);
    long samples = rig.status().counts().samples();
    time.runMs(2000);
    assertThat(rig.status().reason()).contains("imu: ", "plug it in");
    assertThat(rig.stage("imu").status()).isEqualTo("failed");
    assertThat(rig.stage("emg").status()).isEqualTo("running");
    assertThat(rig.status().counts().samples() - samples).isBetween(1990L, 2010L);

    imu.unplugged = false;
    assertThat(time.runUntil(() -> rig.state() == State.ARMED, 4000)).isTrue();
    assertThat(rig.stage("imu").status()).isEqualTo("running");
  }

  @Test
  void aSilentMemberOrALostLeaderEndsInTheSafeState() {
    imu.silent = true;
    time.runMs(ScriptedPipeline.DEADLINE_MS);
    assertThat(rig.state()).isEqualTo(State.SAFE);
    assertThat(rig.status().reason()).contains("imu: its samples are late");
    imu.silent = false;
    assertThat(time.runUntil(() -> rig.state() == State.ARMED, 4000)).isTrue();

    rig.amplifier.unplugged = true;
    time.runMs(20);
    assertThat(rig.state()).isEqualTo(State.SAFE);
    assertThat(rig.status().reason()).contains("emg: ", "plug it in");
    rig.amplifier.unplugged = false;
    assertThat(time.runUntil(() -> rig.state() == State.ARMED, 4000)).isTrue();
    rig.pipeline.shutDown();
    assertThat(imu.held || rig.amplifier.held).isFalse();
  }

  @Test
  void aChangeToAMemberIsAChangeOfSource() {
    rig.set("imu.port=good2");
    time.runMs(3000);
    assertThat(rig.state()).isEqualTo(State.DISARMED);
    arm();
    assertThatThrownBy(() -> rig.set("imu.port=bad"))
        .hasMessageContaining("imu: the port is missing");
    assertThatThrownBy(() -> rig.set("source.sources=emg,sum")).hasMessageContaining("no source");
  }

  @Test
  void observersHearAMembersOwnSamplesOnTheLeadersIndexes() {
    List<Double> own = new ArrayList<>();
    List<Long> joined = new ArrayList<>();
    rig.pipeline.observe(
        new Observer() {
          @Override
          public void sample(long index, float[] values) {
            joined.add(index);
          }

          @Override
          public void member(MemberSamples member) {
            member.samples().forEach(sample -> own.add(sample.index()));
          }
        });
    time.runMs(1000);
    assertThat(own).hasSizeBetween(970, 1020).isSorted();
    assertThat(own.get(own.size() - 1)).isCloseTo(joined.get(joined.size() - 1), within(25.0));
  }

  @Test
  void aMemberThatIsOnlyRecordedMayFailWithoutHoldingAnything() {
    rig.set("sum.all=false");
    arm();
    imu.unplugged = true;
    assertThat(time.runUntil(() -> rig.state() != State.ARMED, 2000)).isFalse();
    assertThat(rig.stage("imu").status()).isEqualTo("failed");
  }

  @Test
  void itsSignalIsKnownFromTheProfileAlone() {
    assertThat(Part.in(BOTH, "source", rig.catalog()).signal().names())
        .containsExactly("a", "b", "imu.a", "imu.b");
  }
}
