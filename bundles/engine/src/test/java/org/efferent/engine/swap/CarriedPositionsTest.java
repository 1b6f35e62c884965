package org.efferent.engine.swap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.efferent.api.Clock;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.api.device.Drive;
import org.efferent.engine.State;
import org.efferent.engine.fixtures.VirtualTimeScheduler;
import org.efferent.engine.profile.ProfileFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A closed hand stays closed, whatever is changed, repaired or plugged in again. */
class CarriedPositionsTest {
  /** Two travels a second for one tick of 10 ms. */
  private static final float STEP = 0.0201f;

  private final VirtualTimeScheduler scheduler = new VirtualTimeScheduler();
  private final ScriptedPipeline bench = new ScriptedPipeline(scheduler);
  private final HandWithoutFeedback hand = new HandWithoutFeedback();
  private final List<Float> resumed = new ArrayList<>();

  @BeforeEach
  void closeTheHand() {
    bench.install("test.hand", hand);
    bench.install("test.keep", new Keep());
    run("'test.hand~hand': {}", "hand");
    assertThat(hand.joints).containsEntry("a/index", 1f);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hand.speed=1", "hand.joints=thumb,ring,index", "source.port=good2"})
  void aChangeOfSettingsKeepsTheGrip(String change) {
    bench.set(change);
    armAndRun();
    assertStillClosed();
  }

  @Test
  void anActuatorNamesTheJointsThatItLeavesOut() {
    assertThat(bench.stage("hand").details()).doesNotContainKey("unfollowed");
    bench.set("hand.joints=thumb");
    scheduler.runMs(200);
    assertThat(bench.stage("hand").details()).containsEntry("unfollowed", List.of("index"));
  }

  @Test
  void aChangeWhileItMovesGoesOnFromTheLastStep() {
    run("'test.hand~hand': {'arming': 'AUTOMATIC'}", "hand");
    for (int change = 0; change < 40; change++) {
      bench.amplifier.level = change / 10 % 2 == 0 ? -1 : 1;
      bench.set("hand.speed=" + (2 - change % 2));
      scheduler.runMs(70);
    }
    assertThat(hand.largestStep).isLessThanOrEqualTo(STEP);
  }

  @Test
  void changesWithNoMotionBetweenThemAndARefusedOneKeepTheGrip() {
    bench.set("hand.speed=1");
    bench.set("hand.joints=thumb");
    assertThatThrownBy(() -> bench.set("hand.port=missing")).hasMessageContaining("missing");
    bench.set("hand.joints=thumb,index");
    assertThat(bench.stage("hand").details())
        .containsEntry("positions", Map.of("thumb", 0.0, "index", 1.0));
    armAndRun();
    assertStillClosed();
  }

  @Test
  void aReconnectionAndAnUpdatedBundleKeepTheGrip() {
    hand.unplugged = true;
    scheduler.runMs(700);
    hand.unplugged = false;
    armAndRun();
    bench.withdraw("test.hand");
    scheduler.runMs(700);
    bench.install("test.hand", hand);
    armAndRun();
    assertStillClosed();
  }

  @Test
  void aNewIdAndBeingTakenOutAndPutBackKeepTheGrip() {
    run("'test.hand~left': {'speed': 1}", "left");
    run("'test.motor~motor': {}", "motor");
    run("'test.hand~left': {}", "left");
    assertStillClosed();
  }

  @Test
  void anotherPhysicalDeviceDoesNotJumpToWhereThisOneWas() {
    HandWithoutFeedback orthosis = new HandWithoutFeedback();
    bench.install("test.orthosis", orthosis);
    run("'test.hand~hand': {}, 'test.hand~right': {'port': 'b'}", "hand", "right");
    run("'test.orthosis~hand': {}", "hand");
    assertThat(hand.joints).containsEntry("b/index", 1f);
    assertThat(orthosis.joints).containsEntry("a/index", 1f);
    assertThat(List.of(hand.largestStep, orthosis.largestStep)).allMatch(step -> step <= STEP);
  }

  @Test
  void aHandThatTouchesNobodyTakesOverFromAnyOther() {
    HandWithoutFeedback viewer = new HandWithoutFeedback();
    viewer.joints.put("a/index", 1f);
    bench.install("test.viewer", viewer);
    run("'test.viewer~viewer': {'arming': 'AUTOMATIC'}", "viewer");
    assertThat(viewer.largestStep).isZero();
  }

  @Test
  void anOlderDriverIsGivenTheRestPositionOfAJointNeverCommanded() {
    assertThat(hand.joints).containsEntry("a/thumb", 0f).containsEntry("a/wrist.rotation", 0.5f);
  }

  @Test
  void aDriverIsToldWhichJointsWereEverCommanded() {
    List<String> told = new ArrayList<>();
    bench.install(
        "test.choosy",
        new HandWithoutFeedback() {
          @Override
          public Drive open(Config config, Clock clock) throws IOException {
            return new Line(config) {
              @Override
              public void move(float[] positions, boolean[] commanded, String grasp) {
                told.add(Arrays.toString(commanded));
                Arrays.fill(commanded, true);
              }
            };
          }
        });
    run("'test.choosy~hand': {}", "hand");
    assertThat(told).containsOnly("[true, false, false]");
  }

  @Test
  void onlyAFreshControlStageHearsTheLastDecision() {
    bench.set("hand.speed=1");
    scheduler.runMs(200);
    assertThat(resumed).isEmpty();

    bench.set("keep.size=2");
    bench.set("keep.size=3");
    scheduler.runMs(200);
    assertThat(resumed).containsExactly(1f);

    bench.sign.once.set(
        () -> {
          throw new IllegalStateException("broken");
        });
    armAndRun();
    assertThat(resumed).containsExactly(1f, 1f);
  }

  private void assertStillClosed() {
    assertThat(hand.joints).containsEntry("a/index", 1f);
    assertThat(hand.largestStep).isLessThanOrEqualTo(STEP);
  }

  private void run(String entries, String... ids) {
    String profile =
        """
        {
          'test.amplifier~source': {}, 'test.sum~sum': {}, 'test.sign~first': {},
          'test.keep~keep': {}, %s,
          'efferent.pipeline~pipeline': {
            'dsp': ['sum'], 'decoder': 'first', 'control': ['keep'], 'actuators': ['%s']
          }
        }
        """
            .formatted(entries, String.join("', '", ids));
    bench.pipeline.apply(ProfileFile.parse(profile.replace('\'', '"').getBytes(UTF_8)));
    armAndRun();
  }

  private void armAndRun() {
    scheduler.runMs(3000);
    bench.pipeline.safety().arm();
    scheduler.runMs(1000);
    assertThat(bench.state()).isEqualTo(State.ARMED);
  }

  /** Passes decisions on, and notes the fist's value in any that it is told to resume from. */
  private final class Keep implements Transform<Keep.Config> {
    @interface Config {
      int size() default 1;
    }

    @Override
    public Class<Config> settings() {
      return Config.class;
    }

    @Override
    public Processor open(Config config, Signal input) {
      return new FrameProcessor(input) {
        @Override
        protected void compute(float[] in, float[] out) {
          System.arraycopy(in, 0, out, 0, in.length);
        }

        @Override
        public void resumeFrom(float[] decision) {
          resumed.add(decision[1]);
        }
      };
    }
  }
}
