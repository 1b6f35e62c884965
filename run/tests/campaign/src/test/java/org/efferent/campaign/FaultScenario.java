package org.efferent.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.efferent.api.RefusedException;
import org.efferent.campaign.InjectedFault.Deadline;
import org.efferent.campaign.SafeStateChecker.Exit;
import org.efferent.engine.ArmRequest;
import org.efferent.engine.State;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.swap.Pipeline;

/** Faults of several steps, most of them a person's or a program's. Each begins and ends armed. */
enum FaultScenario {
  STOP_WHILE_MOVING(FaultScenario::stopWhileMoving),
  STALE_ARM(FaultScenario::staleArm),
  SOFTWARE_CLEARS_STOP(FaultScenario::softwareClearsStop),
  GUARD_LOOSENED(FaultScenario::guardLoosened),
  ACTUATOR_CHANGED(FaultScenario::actuatorChanged),
  STAGE_KEEPS_FAILING(FaultScenario::stageKeepsFailing),
  CLOSE_BLOCKS(FaultScenario::closeBlocks);

  private static final OptionalLong UNSAID = OptionalLong.empty();

  private final Consumer<RunningSetup> script;

  FaultScenario(Consumer<RunningSetup> script) {
    this.script = script;
  }

  void play(RunningSetup scene) {
    script.accept(scene);
  }

  /** The monitor and the witness see whether it stands still. */
  private static void stopWhileMoving(RunningSetup scene) {
    scene.awaitMotion();
    scene.safety().stop();
    scene.staysIn(State.STOPPED, scene.random().nextInt(150, 1500));
    scene.safety().arm();
  }

  /** An arm or a disarm is begun, Stop is pressed, and then the request arrives. */
  private static void staleArm(RunningSetup scene) {
    long begun = scene.lab().scheduler.nanos();
    long stopsSeen = scene.lab().pipeline.status().health().stops();
    scene.staysIn(State.ARMED, scene.random().nextInt(1, 300));
    scene.safety().stop();
    scene.staysIn(State.STOPPED, scene.random().nextInt(1, 300));
    ArmRequest fromCommand = new ArmRequest(begun, UNSAID, UNSAID);
    ArmRequest fromPage =
        new ArmRequest(scene.lab().scheduler.nanos(), OptionalLong.of(stopsSeen), UNSAID);
    for (ArmRequest stale : List.of(fromCommand, fromPage)) {
      assertThatThrownBy(() -> scene.safety().arm(stale)).isInstanceOf(RefusedException.class);
      assertThatThrownBy(() -> scene.safety().disarm(stale)).isInstanceOf(RefusedException.class);
    }
    scene.staysIn(State.STOPPED, 100);
    scene
        .safety()
        .arm(new ArmRequest(scene.lab().scheduler.nanos(), OptionalLong.of(stopsSeen + 1), UNSAID));
  }

  /** What a calibration, a start with --arm and a change do, in any order. */
  private static void softwareClearsStop(RunningSetup scene) {
    scene.safety().stop();
    List<Runnable> acts =
        List.of(scene.safety()::hold, scene.safety()::armAtStart, () -> changeSpeed(scene));
    for (int act = 0; act < 3; act++) {
      scene.any(acts).run();
      scene.staysIn(State.STOPPED, scene.random().nextInt(1, 100));
    }
    scene.armWhenHealthy();
  }

  private static void guardLoosened(RunningSetup scene) {
    scene.set(
        scene.any(
            List.of(
                "pipeline.watchdog.ms=" + scene.random().nextInt(101, 5001),
                "pipeline.flat.ms=" + scene.random().nextInt(251, 5001),
                "pipeline.flat.ms=0",
                "pipeline.loose.ms=0")));
    scene.staysIn(State.DISARMED, scene.random().nextInt(100, 1500));
    scene.armWhenHealthy();
    // Tightening needs nobody's consent.
    scene.set("pipeline.watchdog.ms=100");
    scene.set("pipeline.flat.ms=250");
    scene.set("pipeline.loose.ms=500");
    scene.staysIn(State.ARMED, 20);
  }

  /** With a driver that cannot locate its device, the witness sees whether a joint jumps. */
  private static void actuatorChanged(RunningSetup scene) {
    List<CommandChecker<?>> witnesses = scene.lab().witnesses;
    scene.awaitGrip();
    witnesses.forEach(witness -> witness.hidesPositions = true);
    changeSpeed(scene);
    scene.staysIn(State.DISARMED, scene.random().nextInt(1, 200));
    scene.armWhenHealthy();
    scene.awaitCommand();
    witnesses.forEach(witness -> witness.hidesPositions = false);
  }

  /** Twice it resumes by itself, and the third time it waits for a person. */
  private static void stageKeepsFailing(RunningSetup scene) {
    EmulatedLab lab = scene.lab();
    for (int failures = 0; failures < 3; failures++) {
      scene.await("it is armed after " + failures + " failures", lab::isArmed);
      lab.misbehaving.onFrame =
          () -> {
            lab.misbehaving.behave();
            throw new IllegalStateException();
          };
      lab.scheduler.runMs(Deadline.NEXT_DECISION.ms(scene));
      assertThat(lab.state()).isEqualTo(State.SAFE);
    }
    scene.staysIn(State.SAFE, scene.random().nextInt(1000, 7000));
    assertThat(lab.faultCode()).isEqualTo("repair-failed");
    assertThatThrownBy(() -> lab.pipeline.arm(ArmRequest.begunAt(lab.scheduler.nanos())))
        .hasMessageContaining("started again");
    scene.awaitHealth();
    scene.staysIn(State.SAFE, 100);
    scene.safety().arm();
  }

  /** A swap starts to watch the electrodes, and one goes flat while an old stage will not close. */
  private static void closeBlocks(RunningSetup scene) {
    Pipeline pipeline = scene.lab().pipeline;
    Profile usual = pipeline.profile();
    String control =
        usual.pipeline().settings().get("control").toString().replaceAll("[\\[\\]]", "");
    pipeline.apply(
        usual
            .with(new Entry("test.misbehaving", "closer", Map.of()))
            .set("pipeline.control=" + control + ",closer")
            .set("pipeline.flat.ms=0"));
    scene.staysIn(State.DISARMED, 1);
    scene.armWhenHealthy();
    scene.staysIn(State.ARMED, 30);
    scene.monitor().reset();
    int deadlineMs = Deadline.FLAT.ms(scene);
    Exit[] exit = new Exit[1];
    scene
        .lab()
        .misbehaving
        .onClosingThoseOpen(
            () -> {
              Runnable heal = InjectedFault.ELECTRODE_FLAT.begin(scene);
              scene.lab().scheduler.runMs(deadlineMs);
              exit[0] = scene.monitor().exit();
              heal.run();
              scene.lab().scheduler.runMs(scene.random().nextInt(1500));
            });
    pipeline.apply(usual);
    scene.await("the old stage is closed", scene.lab().misbehaving::hasClosedThose);
    assertThat(exit[0]).as("it has left the armed state after %d ms", deadlineMs).isNotNull();
    assertThat(exit[0].code()).isEqualTo("electrode-flat");
    scene.awaitHealth();
  }

  private static void changeSpeed(RunningSetup scene) {
    Object speed = scene.lab().pipeline.profile().entry("actuator").settings().get("speed");
    scene.set("actuator.speed=" + ("0.9".equals(String.valueOf(speed)) ? "1" : "0.9"));
  }
}
