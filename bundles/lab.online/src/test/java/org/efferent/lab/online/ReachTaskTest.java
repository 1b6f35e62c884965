package org.efferent.lab.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.efferent.lab.online.OnlineTestFixture.at;
import static org.efferent.lab.online.OnlineTestFixture.number;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReachTaskTest {
  private static final Offset<Double> CLOSE = within(1e-5);
  private static final List<String> GRIP = List.of("fist", "open");

  @Test
  void wrongMovementsAndOvershootsMustBeCorrected(@TempDir Path home) {
    OnlineTestFixture fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    fixture.start("tac", GRIP, Map.of("speed", 50, "dwell.ms", 500));
    String right = fixture.cue().label();
    String wrong = right.equals("fist") ? "open" : "fist";
    // Each decision moves 5, and the target lies from 25 to 35 away.
    fixture.decide(wrong, 2);
    fixture.decide(right, 10);
    assertThat(fixture.cue().label()).isEqualTo(wrong);
    fixture.decide(wrong, 2);
    assertThat(fixture.cue().label()).isEqualTo("Rest");
    fixture.decide("Rest", 3);
    assertThat(fixture.phase()).isEqualTo("trial");
    fixture.decide("Rest", 1);
    fixture.decide("Rest", 151);

    Object measures = at(fixture.saved(), "measures");
    assertThat(number(measures, "completionRate")).isEqualTo(0.5);
    assertThat(number(measures, "completionSeconds")).isEqualTo(1.3);
    assertThat(number(measures, "pathEfficiency")).isCloseTo(30 / 70.0, CLOSE);
    assertThat(number(measures, "overshoots")).isEqualTo(0.5);
  }

  @Test
  void twoJointsInTurnTakeTheLongWayRound(@TempDir Path home) {
    OnlineTestFixture fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    fixture.start("tac", List.of(), Map.of("target.axes", 2, "speed", 10));
    fixture.obey();
    assertThat(at(fixture.saved(), "movements"))
        .isEqualTo(List.of("fist", "open", "pinch", "point"));
    assertThat(number(fixture.saved(), "measures", "completionRate")).isEqualTo(1);
    assertThat(number(fixture.saved(), "measures", "pathEfficiency"))
        .isCloseTo(Math.sqrt(0.5), CLOSE);
  }

  @Test
  void fingersMovedTogetherGoStraight(@TempDir Path home) {
    OnlineTestFixture fixture =
        new OnlineTestFixture(
            home, Signal.named(Kind.ACTIVATIONS, 10, List.of("a", "b", "c", "d")));
    fixture.start("tac", List.of(), Map.of("target.axes", 2, "speed", 50, "dwell.ms", 0));
    Object target = at(fixture.runner.progress(), "scene", "target");
    fixture.decide(
        (number(target, 0) > 50 ? "a" : "b") + (number(target, 1) > 50 ? "+c" : "+d"), 5);
    assertThat(number(fixture.runner.progress(), "measures", "pathEfficiency")).isEqualTo(1);
  }

  @Test
  void speedRampsUpAndStartsAgainAfterAPause(@TempDir Path home) {
    OnlineTestFixture fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    fixture.start("tac", GRIP, Map.of("speed", 40, "ramp.ms", 400));
    fixture.decide("fist", 5);
    fixture.decide("Rest", 1);
    fixture.decide("fist", 1);
    assertThat(number(fixture.runner.progress(), "scene", "cursor", 0))
        .isEqualTo(50 + 1 + 2 + 3 + 4 + 4 + 1);
  }

  @Test
  void fittsGivesThroughputAndTheLineOfTimeOnDifficulty(@TempDir Path home) {
    OnlineTestFixture fixture = new OnlineTestFixture(home, OnlineTestFixture.CLASSES);
    fixture.start(
        "fitts", GRIP, Map.of("distances", List.of(4, 12, 28), "widths", List.of(4), "speed", 5));
    while (!fixture.phase().equals("ended")) {
      Object scene = at(fixture.runner.progress(), "scene");
      boolean moving = fixture.phase().equals("trial") && at(scene, "inside").equals(false);
      fixture.decide(moving ? GRIP.get(number(scene, "target", 0) > 50 ? 0 : 1) : "Rest", 1);
    }
    // 1, 2 and 3 bits; the near edges are 2, 10 and 26 away, so 0.4, 2 and 5.2 s.
    Object measures = at(fixture.saved(), "measures");
    assertThat(number(measures, "trials")).isEqualTo(6);
    assertThat(number(measures, "throughput")).isCloseTo((1 / 0.4 + 2 / 2.0 + 3 / 5.2) / 3, CLOSE);
    assertThat(number(measures, "slopeSecondsPerBit")).isCloseTo(2.4, CLOSE);
    assertThat(number(measures, "interceptSeconds")).isCloseTo(7.6 / 3 - 4.8, CLOSE);
    assertThat(number(measures, "rSquared")).isCloseTo(27 / 28.0, CLOSE);
    assertThat(number(measures, "pathEfficiency")).isEqualTo(1);
  }

  @Test
  void aContinuousOutputSetsThePositionAndIsCuedInItsOwnUnits(@TempDir Path home) {
    List<Channel> outputs = List.of(new Channel("index", "deg", 0, 80));
    OnlineTestFixture fixture =
        new OnlineTestFixture(home, new Signal(Kind.TRAJECTORY, 10, List.of(), outputs, 0));
    assertThat(fixture.runner.offers().get(0).refusal()).contains("gives positions");
    fixture.start("tac", List.of(), Map.of("distance", 25, "dwell.ms", 200));
    assertThat(fixture.cue().targets()).isEqualTo(Map.of("index", 20.0));
    for (float degrees : new float[] {10, 30, 20, Float.NaN, 20}) {
      fixture.give(degrees);
    }
    Object measures = at(fixture.runner.progress(), "measures");
    assertThat(number(measures, "completionSeconds")).isEqualTo(0.3);
    assertThat(number(measures, "pathEfficiency")).isEqualTo(20 / 40.0);
  }
}
