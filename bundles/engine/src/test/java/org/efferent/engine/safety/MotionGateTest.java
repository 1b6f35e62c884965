package org.efferent.engine.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.efferent.api.device.Axis;
import org.junit.jupiter.api.Test;

class MotionGateTest {
  private final MotionGate gate =
      new MotionGate(List.of(new Axis("a", 0.2f, 0.9f, 2), new Axis("b", 0, 1, 1)));

  @Test
  void positionsMoveAtTheirShareOfTheSpeedLimit() {
    gate.advance(new float[] {1, 1}, new float[] {0.5f, 0}, 0.02);
    assertThat(gate.positions()).containsExactly(new float[] {0.22f, 0}, within(1e-6f));
  }

  @Test
  void aValueThatIsNotFiniteMovesNothing() {
    assertThat(gate.advance(new float[] {1, Float.NaN}, new float[] {1, 1}, 0.02)).isFalse();
    assertThat(gate.advance(new float[] {1, 1}, new float[] {1, 1 / 0f}, 0.02)).isFalse();
    assertThat(gate.positions()).containsExactly(0.2f, 0);
  }

  @Test
  void itStartsFromTheReadingsThatThereAre() {
    gate.startFrom(new float[] {5, Float.NaN});
    assertThat(gate.positions()).containsExactly(0.9f, 0);
  }

  @Test
  void anAxisStartsAtRestWhichForAWristIsItsMiddle() {
    List<Axis> axes = List.of(new Axis("Wrist.rotation", -1, 3, 1), new Axis("a", 0, 1, 1, 0.3f));
    assertThat(new MotionGate(axes).positions()).containsExactly(1, 0.3f);
    assertThatThrownBy(() -> new Axis("a", 0, 1, 1, Float.NaN)).hasMessageContaining("rest");
  }

  @Test
  void noCommandOrDelayGetsPastTheLimits() {
    Random random = new Random(3);
    for (int i = 0; i < 10_000; i++) {
      float before = gate.positions()[0];
      double seconds = random.nextDouble(-0.01, 0.2);
      float[] targets = {(float) random.nextGaussian(0.5, 50), 0};
      float[] speeds = {(float) random.nextGaussian(1, 3), 0};
      assertThat(gate.advance(targets, speeds, seconds)).isTrue();
      assertThat(gate.positions()[0]).isBetween(0.2f, 0.9f);
      assertThat((double) Math.abs(gate.positions()[0] - before))
          .isLessThanOrEqualTo(2 * Math.max(0, Math.min(seconds, 0.04)) + 1e-6);
    }
  }
}
