package org.efferent.simulation.arm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.efferent.api.Block;
import org.efferent.api.Settings;
import org.efferent.api.device.Acquisition;
import org.efferent.api.recording.Cursor;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;

class ArmSourceTest {
  private final ArmSource source = new ArmSource();

  @Test
  void accelerationIntegratesToTheWayFromRestToRest() {
    SplineMovement drawn = Trajectory.S.ideal().varied(new SplittableRandom(1), 1);
    SplineMovement stroke =
        new SplineMovement(drawn.points(), drawn.seconds(), drawn.early(), drawn.middle(), 0);
    Vector3 speed = Vector3.ZERO;
    Vector3 place = stroke.points().get(0);
    for (int ms = 0; ms < 1000 * stroke.seconds(); ms++) {
      speed = speed.plus(stroke.acceleration(ms / 1000.0).times(0.001));
      place = place.plus(speed.times(0.001));
    }
    assertThat(speed.length()).isLessThan(0.002);
    assertThat(place.plus(stroke.points().get(5).times(-1)).length()).isLessThan(0.002);
  }

  @Test
  void itMovesAboutWhenAskedAndKeepsStillAtTheNextCue() {
    ArmModel arm = new ArmModel(Settings.bind(ArmSource.Config.class, Map.of()), ArmModel.LIVE);
    arm.awaitCues(true);
    arm.follow("everyday movement");
    strongest(arm, 10);
    assertThat(strongest(arm, 10)).isGreaterThan(2);
    arm.follow("rest");
    assertThat(strongest(arm, 2)).isLessThan(0.95);
  }

  private static double strongest(ArmModel arm, int seconds) {
    float[] a = new float[3];
    double most = 0;
    for (int sample = 0; sample < 50 * seconds; sample++) {
      arm.next(a);
      most = Math.max(most, new Vector3(a[0], a[1], a[2]).length());
    }
    return most;
  }

  @Test
  void aQuarterTurnAboutZTakesForwardToLeft() {
    assertThat(new Vector3(1, 0, 0).turned(new Vector3(0, 0, 90)).y()).isCloseTo(1, within(1e-12));
  }

  @Test
  void aRehearsalHasEveryGestureAndStrongMovementThatIsNone() {
    List<String> labels = new ArrayList<>(List.of("rest"));
    int falseOnsets = 0;
    long lastStrong = 0;
    try (Cursor cursor = sitting(Map.of(), 0)) {
      while (cursor.next()) {
        if (!cursor.label().equals(labels.get(labels.size() - 1))) {
          labels.add(cursor.label());
        }
        float[] a = cursor.sample();
        if (new Vector3(a[0], a[1], a[2]).length() > 2) {
          falseOnsets += cursor.index() - lastStrong > 50 && cursor.label().equals("rest") ? 1 : 0;
          lastStrong = cursor.index();
        }
      }
      assertThat(falseOnsets / (cursor.index() / 3000.0)).isBetween(4.0, 20.0);
    }
    for (Trajectory gesture : Trajectory.values()) {
      assertThat(Collections.frequency(labels, gesture.name())).isEqualTo(6);
    }
  }

  @Test
  void samplesFollowFromThePersonDayAndSitting() {
    assertThat(fingerprint(Map.of(), 0))
        .isEqualTo(fingerprint(Map.of("repetitions", 500), 0))
        .isNotIn(
            fingerprint(Map.of(), 1),
            fingerprint(Map.of("day", 1), 0),
            fingerprint(Map.of("seed", 2), 0));
  }

  @Test
  void liveItKeepsTimeAndGesturesEveryTwelveSeconds() throws IOException {
    FakeClock clock = new FakeClock();
    ArmSource.Config settings = Settings.bind(ArmSource.Config.class, Map.of());
    Block block = new Block(source.describe(settings));
    List<Object> intents = new ArrayList<>();
    try (Acquisition live = source.open(settings, clock)) {
      for (int i = 0; i < 1700; i++, block.clear()) {
        live.read(block);
        intents.add(live.details().get("intent"));
      }
    }
    assertThat(clock.nanos()).isEqualTo(34_000_000_000L);
    assertThat(intents.indexOf("S")).isBetween(1, 150);
    assertThat(intents.stream().distinct()).containsExactly("rest", "S", "epsilon", "gamma");
  }

  private Cursor sitting(Map<String, ?> values, int number) {
    return source.rehearsals(Settings.bind(ArmSource.Config.class, values)).get(number).read();
  }

  private double fingerprint(Map<String, ?> values, int number) {
    double sum = 0;
    try (Cursor cursor = sitting(values, number)) {
      while (cursor.next() && cursor.index() < 1000) {
        sum += cursor.sample()[1];
      }
    }
    return sum;
  }
}
