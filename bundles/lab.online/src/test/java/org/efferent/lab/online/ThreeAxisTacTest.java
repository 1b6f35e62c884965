package org.efferent.lab.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.efferent.lab.online.OnlineTestFixture.at;
import static org.efferent.lab.online.OnlineTestFixture.number;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThreeAxisTacTest {
  private static final Signal CLASSES =
      Signal.named(
          Kind.CLASSES,
          10,
          List.of(
              "Wrist Extension",
              "Wrist Flexion",
              "fist",
              "open",
              "pronation",
              "rest",
              "supination"));

  @Test
  void aClassifierReachesAllEightCornersOneAxisAtATime(@TempDir Path home) {
    OnlineTestFixture fixture = new OnlineTestFixture(home, CLASSES);
    fixture.start("tac", List.of(), Map.of("target.axes", 3));
    fixture.obey();

    assertThat(at(fixture.saved(), "movements"))
        .isEqualTo(
            List.of("fist", "open", "pronation", "supination", "Wrist Flexion", "Wrist Extension"));
    assertThat(fixture.trials().stream().map(trial -> at(trial, "target")).distinct()).hasSize(8);
    assertThat(number(fixture.saved(), "measures", "completionRate")).isEqualTo(1);
    // Three edges of a cube against its diagonal.
    assertThat(number(fixture.saved(), "measures", "pathEfficiency")).isBetween(0.57, 0.58);
  }

  @Test
  void signedEffortsSteerAllAxesAtOnce(@TempDir Path home) {
    List<String> names = List.of("radial", "close", "pronation");
    List<Channel> outputs = names.stream().map(name -> new Channel(name, "", -1, 1)).toList();
    OnlineTestFixture fixture =
        new OnlineTestFixture(home, new Signal(Kind.TRAJECTORY, 10, List.of(), outputs, 0));
    fixture.runner.configuration(
        0, OnlineTestFixture.PROFILE.merge("pipeline", Map.of("limb", List.of("hand", "wrist"))));
    fixture.decide("", 1);
    fixture.start("tac", List.of(), Map.of("target.axes", 3));
    for (int i = 0; i < 5000 && !fixture.phase().equals("ended"); i++) {
      float[] frame = new float[3];
      fixture.cue().targets().forEach((name, at) -> frame[names.indexOf(name)] = at.floatValue());
      fixture.give(frame);
    }

    assertThat(number(fixture.saved(), "measures", "completionRate")).isEqualTo(1);
    assertThat(number(fixture.saved(), "measures", "pathEfficiency")).isGreaterThan(0.99);
  }

  @Test
  void eachAxisIsDrawnOnItsOwnJointsAndTheRightWayRound() {
    MovementSet set = new MovementSet(SteeredLimb.HAND, CLASSES, null);
    List<String> chosen = List.of("Wrist Extension", "Wrist Flexion", "pronation", "supination");

    assertThat(new ControlAxes(set, chosen, ControlAxes.MOST).joints())
        .containsExactly(Map.of("wrist.flexion", -1), Map.of("wrist.rotation", 1));
    assertThatThrownBy(() -> new ControlAxes(set, set.names(), ControlAxes.PLANE))
        .hasMessageContaining("give 2 or 4");
  }

  @Test
  void velocityCommandsAreReadAsTheLimbsMovementsWhateverTheDecoder() {
    Limb limb = Limb.of("hand", "wrist.rotation");
    CommandLayout layout = new CommandLayout(limb.jointNames(), List.of());
    Signal sites = Signal.named(Kind.ACTIVATIONS, 10, Stream.of("first", "second").toList());
    MovementSet set = new MovementSet(new SteeredLimb(limb, true), sites, layout.signal(10));
    float[] frame = new float[12];
    frame[layout.speed(5)] = 0.25f;

    assertThat(set.names()).containsExactly("close", "open", "pronation", "supination");
    assertThat(set.levels(frame)).containsExactly(0, 0, 0, 0.25);
  }
}
