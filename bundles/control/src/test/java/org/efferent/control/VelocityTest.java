package org.efferent.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.efferent.control.ControlStagesTest.open;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VelocityTest {
  private static final Signal AXES = Signal.named(Kind.TRAJECTORY, 20, List.of("close", "radial"));

  private static Processor velocity(Map<String, ?> settings) {
    Map<String, Object> all = new HashMap<>(Map.of("limb", "hand,wrist", "onset.ms", 0));
    all.putAll(settings);
    return open(new Velocity(), all, AXES);
  }

  /** The joint's speed, negative towards position 0. */
  private static float step(Processor stage, String joint, float close, float radial) {
    CommandLayout layout = CommandLayout.of(stage.output());
    float[] command = Streams.run(stage, AXES, new float[] {close, radial})[0];
    int index = layout.joints().indexOf(joint);
    return command[layout.speed(index)] * (2 * command[layout.target(index)] - 1) + 0f;
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.19, 0", "0.6, 0.25", "1, 1", "9, 1", "-0.45, 0", "-0.6, -0.2", "-1, -0.5"})
  void givesEachDirectionItsOwnCurve(float effort, float speed) {
    Processor stage =
        velocity(Map.of("curve", 2, "directions", "open=dead.zone:0.5 gain:2 curve:1 speed:0.5"));
    assertThat(step(stage, "little", effort, 0)).isCloseTo(speed, within(1e-6f));
  }

  @Test
  void movesAxesTogetherOrOnlyTheStrongest() {
    assertThat(step(velocity(Map.of()), "wrist.deviation", 1, 1)).isEqualTo(-1);
    assertThat(step(velocity(Map.of()), "thumb", 0.9f, 1)).isPositive();
    assertThat(step(velocity(Map.of("sequential", true)), "thumb", 0.9f, 1)).isZero();
    assertThat(step(velocity(Map.of("sequential", true)), "thumb", 1, 0.9f)).isEqualTo(1);
  }

  @Test
  void startsAfterTheOnsetAndStopsAtOnce() {
    Processor stage = velocity(Map.of("onset.ms", 100));
    assertThat(
            List.of(1, 1, 0, 1, 1, 1, 1, -1, -1, -1, 0).stream()
                .map(e -> step(stage, "ring", e, 0)))
        .containsExactly(0f, 0f, 0f, 0f, 0f, 1f, 1f, 0f, 0f, -1f, 0f);
  }

  @Test
  void namesOutputsThatMoveNothing() {
    assertThat(velocity(Map.of("limb", "hand")).note()).endsWith("nothing moves for radial");
    assertThatThrownBy(() -> velocity(Map.of("limb", "wrist.rotation")))
        .hasMessageContaining("no output is a movement");
  }

  @ParameterizedTest
  @CsvSource({"opn=gain:2, no movement", "open=gain:x, from 0 to 20", "open=2, give dead.zone"})
  void refusesBadDirections(String item, String message) {
    assertThatThrownBy(() -> velocity(Map.of("directions", item))).hasMessageContaining(message);
  }

  @Test
  void keepsTheContract() {
    StageContract.check(() -> velocity(Map.of("onset.ms", 50)), AXES);
  }
}
