package org.efferent.lab.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.efferent.lab.scene.ReachScene;
import org.junit.jupiter.api.Test;

/** Steers a limb that obeys 400 ms late, and is pushed aside after the participant has arrived. */
class VisualSteeringTest {
  private static final List<String> RAISING = List.of("close", "pronation", "flexion");
  private static final List<String> LOWERING = List.of("open", "supination", "extension");
  private static final double[] TARGET = {80, 20, 80};

  private final double[] cursor = {50, 50, 50};
  private int joint = -1;
  private int switches;

  @Test
  void itMovesAllAxesAtOnceIfItCan() {
    assertThat(steer(new ReachScene.ByMovements(true, true)).get(0))
        .containsOnlyKeys("close", "supination", "flexion");
  }

  @Test
  void itGivesAClassifierOneWholeMovementAtATime() {
    assertThat(steer(new ReachScene.ByMovements(false, false)))
        .allMatch(
            efforts -> efforts.isEmpty() || List.copyOf(efforts.values()).equals(List.of(1.0)));
  }

  @Test
  void itWorksTwoSitesAndSwitchesJoints() {
    joint = 0;
    assertThat(steer(new ReachScene.BySites("first", "second", "cocontraction")))
        .allMatch(efforts -> List.of("first", "second").containsAll(efforts.keySet()));
    // Two to reach the third joint, and one more to return to the hand when it is pushed.
    assertThat(switches).isGreaterThanOrEqualTo(3);
  }

  private List<Map<String, Double>> steer(ReachScene.Control control) {
    VisualSteering steering = new VisualSteering(scene(0, control), new SplittableRandom(1));
    Deque<Map<String, Double>> delayed = new ArrayDeque<>(Collections.nCopies(8, Map.of()));
    List<Map<String, Double>> asked = new ArrayList<>();
    boolean wasBoth = false;
    for (int ms = 0; ms < 40_000; ms += 50) {
      cursor[0] -= ms == 20_000 ? 20 : 0;
      asked.add(steering.efforts(scene(ms, control)));
      delayed.add(asked.get(asked.size() - 1));
      Map<String, Double> made = delayed.remove();
      boolean both = made.containsKey("first") && made.containsKey("second");
      if (both && !wasBoth) {
        joint = ++switches % cursor.length;
      }
      wasBoth = both;
      for (int a = 0; a < cursor.length; a++) {
        double up = made.getOrDefault(a == joint ? "first" : RAISING.get(a), 0.0);
        double down = made.getOrDefault(a == joint ? "second" : LOWERING.get(a), 0.0);
        cursor[a] += (up - down) * 20 * 0.05;
      }
    }
    assertThat(IntStream.range(0, 3)).allMatch(a -> Math.abs(cursor[a] - TARGET[a]) <= 5);
    return asked;
  }

  private ReachScene scene(double ms, ReachScene.Control control) {
    List<ReachScene.Axis> axes = new ArrayList<>();
    for (int a = 0; a < cursor.length; a++) {
      axes.add(
          new ReachScene.Axis(
              RAISING.get(a), LOWERING.get(a), cursor[a], TARGET[a], a == joint ? 1 : 0));
    }
    return new ReachScene(ms, axes, 5, control);
  }
}
