package org.efferent.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.Block;
import org.efferent.api.Settings;
import org.efferent.api.device.Acquisition;
import org.efferent.simulation.arm.ArmSource;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;

class FollowingCuesTest {
  private final SimulatedParticipant participant = new SimulatedParticipant();
  private final FakeClock clock = new FakeClock();
  private final SimulatedSource source = new SimulatedSource(participant);
  private final SimulatedSource.Config settings =
      Settings.bind(SimulatedSource.Config.class, Map.of());
  private Acquisition live = source.open(settings, clock);
  private Block block = new Block(source.describe(settings));

  @Test
  void reactsLateRestsOnAnEmptyCueAndThenResumesItsRoutine() throws IOException {
    participant.cue("Hand_Close", Map.of());
    assertThat(intentAfter(150)).isEqualTo("rest");
    assertThat(intentAfter(100)).isEqualTo("fist");
    assertThat(intentAfter(3750)).isEqualTo("fist");
    participant.cue("", Map.of());
    assertThat(intentAfter(300)).isEqualTo("rest");
    assertThat(intentAfter(9500)).isEqualTo("rest");
    assertThat(intentAfter(500)).isEqualTo("thumb");
  }

  @Test
  void followsFingerTargetsInProportionAndShowsItsFingers() throws IOException {
    participant.cue("", Map.of("index", 1.0, "little", 0.3, "wrist.rotation", 1.0));
    intentAfter(1500);
    assertThat(participant.flexion(0)).isZero();
    assertThat(participant.flexion(4)).isBetween(0.05f, 0.7f * participant.flexion(1));
    live.close();
    assertThat(participant.flexion(1)).isZero();
  }

  @Test
  void anUnknownNameAlwaysHasTheSameGestureOfItsOwn() {
    assertThat(parts("Pronation")).isEqualTo(parts("pronation")).isNotEqualTo(parts("supination"));
    assertThat(Arrays.stream(parts("pronation")).max().orElseThrow()).isEqualTo(1);
  }

  @Test
  void theArmDrawsWhatIsCuedOnceAndThenKeepsStill() throws IOException {
    ArmSource arm = new ArmSource(participant);
    ArmSource.Config usual = Settings.bind(ArmSource.Config.class, Map.of());
    live = arm.open(usual, clock);
    block = new Block(arm.describe(usual));
    participant.cue("BOTTLE", Map.of());
    assertThat(intentAfter(500)).isEqualTo("bottle");
    assertThat(intentAfter(2000)).isEqualTo("rest");
  }

  private static double[] parts(String label) {
    MuscleIntent intent = MuscleIntent.of(new SimulatedParticipant.Cue(label, Map.of()));
    return IntStream.range(0, MuscleDrive.MUSCLES).mapToDouble(intent::part).toArray();
  }

  private String intentAfter(long ms) throws IOException {
    for (long end = clock.nanos() + ms * 1_000_000; clock.nanos() < end; block.clear()) {
      live.read(block);
    }
    return String.valueOf(live.details().get("intent"));
  }
}
