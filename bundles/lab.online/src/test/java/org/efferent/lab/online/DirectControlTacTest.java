package org.efferent.lab.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.efferent.lab.online.OnlineTestFixture.number;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.Signal;
import org.efferent.engine.State;
import org.efferent.engine.profile.Entry;
import org.efferent.lab.scene.ReachScene;
import org.efferent.lab.scene.SceneViewer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DirectControlTacTest implements SceneViewer {
  private static final List<String> LIMB = List.of("hand", "wrist.rotation");
  private static final CommandLayout LAYOUT =
      new CommandLayout(Limb.of("hand", "wrist.rotation").jointNames(), List.of());
  private static final int ROTATION = 5;

  private final List<ReachScene> seen = new ArrayList<>();
  private OnlineTestFixture fixture;

  @Override
  public void see(ReachScene scene) {
    seen.add(scene);
  }

  @Override
  public void seeNothing() {
    seen.clear();
  }

  @BeforeEach
  void start(@TempDir Path home) {
    Signal sites = Signal.named(Kind.TRAJECTORY, 10, List.of("flexion", "extension", "rest"));
    fixture = new OnlineTestFixture(home, sites);
    fixture.viewers.add(this);
    fixture.runner.configuration(
        0,
        OnlineTestFixture.PROFILE
            .with(
                new Entry(
                    "efferent.control.velocity", "velocity", Map.of("speed", 0.25, "gain", 2)))
            .merge("pipeline", Map.of("limb", LIMB, "control", List.of("velocity"))));
    command("hand", 4, 0, 1);
    fixture.runner.start(
        OnlineTestFixture.request("tac", "", List.of(), Map.of("timeout.ms", 3000)));
    command("hand", 4, 0, 2);
  }

  /** Pronates at a speed, for so many tenths of a second. */
  private void command(String joint, int switches, float speed, int times) {
    fixture.direct = Optional.of(new JointInUse(joint, switches, "pulses"));
    float[] frame = new float[LAYOUT.signal(10).width()];
    frame[LAYOUT.target(ROTATION)] = 1;
    frame[LAYOUT.speed(ROTATION)] = speed;
    for (int i = 0; i < times; i++) {
      fixture.decide("", 1);
      fixture.runner.command(LAYOUT.signal(10), fixture.index, frame);
    }
  }

  @Test
  void eachTrialCountsItsOwnSwitches() {
    command("wrist.rotation", 7, 0, 65);
    assertThat(fixture.runner.progress()).containsEntry("joint", "wrist.rotation");
    assertThat(number(fixture.saved(), "trials", 0, "switches")).isEqualTo(3);
    assertThat(number(fixture.saved(), "trials", 1, "switches")).isZero();
    assertThat(number(fixture.saved(), "measures", "switches")).isEqualTo(1.5);
  }

  @Test
  void aViewerSeesTheLimbMoveAtTheTestsSpeedWhateverTheActuators() {
    command("wrist.rotation", 5, 0.25f, 10);
    ReachScene last = seen.get(seen.size() - 1);
    // A second at 25 percent a second, from the middle.
    assertThat(last.axes().stream().map(ReachScene.Axis::cursor)).containsExactly(50.0, 75.0);
    assertThat(last.axes().stream().map(ReachScene.Axis::firstSite)).containsExactly(0, 1);
    assertThat(last.control()).isEqualTo(new ReachScene.BySites("flexion", "extension", "pulses"));
    fixture.runner.end("enough");
    assertThat(seen).isEmpty();
  }

  @Test
  void noTrialFailsForWantOfArming() {
    fixture.runner.state(fixture.index, State.DISARMED, "");
    command("hand", 4, 0, 100);
    assertThat(fixture.runner.progress())
        .containsEntry("pausedBy", "nothing was armed")
        .containsEntry("trial", 1);
  }
}
