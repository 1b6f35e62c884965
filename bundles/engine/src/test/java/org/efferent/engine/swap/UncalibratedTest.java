package org.efferent.engine.swap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.engine.State;
import org.efferent.engine.fixtures.VirtualTimeScheduler;
import org.efferent.engine.profile.Entry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class UncalibratedTest {
  private final VirtualTimeScheduler scheduler = new VirtualTimeScheduler();
  private final ScriptedPipeline bench = new ScriptedPipeline(scheduler);

  private static final class Learner implements Trainable<ScriptedStages.Pose.Config> {
    @Override
    public Class<ScriptedStages.Pose.Config> settings() {
      return ScriptedStages.Pose.Config.class;
    }

    @Override
    public Signal preview(ScriptedStages.Pose.Config settings, Signal input, Signal truth) {
      return truth;
    }

    @Override
    public Parameters fit(ScriptedStages.Pose.Config settings, Training training) {
      throw new AssertionError("nothing trains here");
    }

    @Override
    public Processor open(ScriptedStages.Pose.Config settings, Signal input, Parameters fitted) {
      throw new AssertionError("it has no model");
    }
  }

  @BeforeEach
  void start() {
    bench.install("test.learner", new Learner());
    bench.pipeline.apply(
        ScriptedPipeline.PROFILE
            .with(new Entry("test.learner", "learner", Map.of()))
            .set("actuator.arming=ONCE"));
    scheduler.runMs(500);
    bench.pipeline.safety().arm();
  }

  @Test
  void aMissingModelIsRefusedUnlessCalibrationIsAskedFor() {
    assertThatThrownBy(() -> bench.set("pipeline.decoder=learner"))
        .hasMessageContaining("needs a model");
    assertThat(bench.state()).isEqualTo(State.ARMED);
  }

  @Test
  void theSourceRunsAndNothingMovesUntilAPersonArmsAgain() {
    bench.set("pipeline.decoder=learner", "pipeline.calibrate=true");
    long decisions = bench.status().counts().decisions();
    scheduler.runMs(3000);
    assertThat(bench.status().reason()).contains("calibrate");
    assertThat(bench.status().counts().samples()).isGreaterThan(3400);
    assertThat(bench.status().counts().decisions()).isEqualTo(decisions);
    assertThat(bench.stage("learner").status()).isEqualTo("waiting");
    assertThatThrownBy(bench.pipeline.safety()::arm).hasMessageContaining("no model");

    bench.set("pipeline.decoder=first");
    scheduler.runMs(3000);
    assertThat(bench.status().counts().decisions()).isGreaterThan(decisions);
    assertThat(bench.status().counts().missed()).isZero();
    assertThat(bench.state()).isEqualTo(State.DISARMED);
  }
}
