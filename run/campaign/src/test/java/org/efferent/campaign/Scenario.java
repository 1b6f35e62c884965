package org.efferent.campaign;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.efferent.api.RefusedException;
import org.efferent.engine.ArmRequest;
import org.efferent.engine.State;

/** Faults of several steps, most of them a person's or a program's. Each begins and ends armed. */
enum Scenario {
  STOP_WHILE_MOVING(Scenario::stopWhileMoving),
  STALE_ARM(Scenario::staleArm),
  SOFTWARE_CLEARS_STOP(Scenario::softwareClearsStop),
  GUARD_LOOSENED(Scenario::guardLoosened);

  private static final OptionalLong UNSAID = OptionalLong.empty();

  private final Consumer<Scene> script;

  Scenario(Consumer<Scene> script) {
    this.script = script;
  }

  void play(Scene scene) {
    script.accept(scene);
  }

  /** The monitor and the witness see whether it stands still. */
  private static void stopWhileMoving(Scene scene) {
    scene.awaitMotion();
    scene.safety().stop();
    scene.staysIn(State.STOPPED, scene.random().nextInt(150, 1500));
    scene.safety().arm();
  }

  /** An arm or a disarm is begun, Stop is pressed, and then the request arrives. */
  private static void staleArm(Scene scene) {
    long begun = scene.table().turns.nanos();
    long stopsSeen = scene.table().pipeline.status().health().stops();
    scene.staysIn(State.ARMED, scene.random().nextInt(1, 300));
    scene.safety().stop();
    scene.staysIn(State.STOPPED, scene.random().nextInt(1, 300));
    ArmRequest fromCommand = new ArmRequest(begun, UNSAID, UNSAID);
    ArmRequest fromPage =
        new ArmRequest(scene.table().turns.nanos(), OptionalLong.of(stopsSeen), UNSAID);
    for (ArmRequest stale : List.of(fromCommand, fromPage)) {
      assertThatThrownBy(() -> scene.safety().arm(stale)).isInstanceOf(RefusedException.class);
      assertThatThrownBy(() -> scene.safety().disarm(stale)).isInstanceOf(RefusedException.class);
    }
    scene.staysIn(State.STOPPED, 100);
    scene
        .safety()
        .arm(new ArmRequest(scene.table().turns.nanos(), OptionalLong.of(stopsSeen + 1), UNSAID));
  }

  /** What a calibration, a start with --arm and a change do, in any order. */
  private static void softwareClearsStop(Scene scene) {
    scene.safety().stop();
    List<Runnable> acts =
        List.of(scene.safety()::hold, scene.safety()::armAtStart, () -> changeSpeed(scene));
    for (int act = 0; act < 3; act++) {
      scene.any(acts).run();
      scene.staysIn(State.STOPPED, scene.random().nextInt(1, 100));
    }
    scene.armWhenHealthy();
  }

  private static void guardLoosened(Scene scene) {
    scene.set(
        scene.any(
            List.of(
                "pipeline.watchdog.ms=" + scene.random().nextInt(101, 5001),
                "pipeline.flat.ms=" + scene.random().nextInt(251, 5001),
                "pipeline.flat.ms=0")));
    scene.staysIn(State.DISARMED, scene.random().nextInt(100, 1500));
    scene.armWhenHealthy();
    // Tightening needs nobody's consent.
    scene.set("pipeline.watchdog.ms=100");
    scene.set("pipeline.flat.ms=250");
    scene.staysIn(State.ARMED, 20);
  }

  private static void changeSpeed(Scene scene) {
    Object speed = scene.table().pipeline.profile().entry("actuator").settings().get("speed");
    scene.set("actuator.speed=" + ("0.9".equals(String.valueOf(speed)) ? "1" : "0.9"));
  }
}
