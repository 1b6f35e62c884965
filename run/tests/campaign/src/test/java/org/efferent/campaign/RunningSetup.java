package org.efferent.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.efferent.engine.State;
import org.efferent.engine.safety.Safety;
import org.efferent.testkit.serial.Cable;

/** A running set-up: what a fault can get at, and the waits and checks that faults share. */
record RunningSetup(
    EmulatedLab lab,
    StickableElectrodes skin,
    SafeStateChecker monitor,
    Random random,
    int periodMs) {
  /** Every set-up uses at least this many. */
  static final int ELECTRODES = 4;

  private static final int RECOVERY_MS = 30_000;

  /** The wearer goes through the gestures slowly, and the decoder may miss some. */
  private static final int WEARER_MS = 600_000;

  Cable cable(String id) {
    return any(lab.cables(id));
  }

  <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  SourceTraits sourceTraits() {
    return SourceTraits.of(lab.pipeline.profile().entry("source").type());
  }

  Safety safety() {
    return lab.pipeline.safety();
  }

  void set(String assignment) {
    lab.pipeline.apply(lab.pipeline.profile().set(assignment));
  }

  void await(String what, BooleanSupplier condition) {
    assertThat(lab.scheduler.runUntil(condition, RECOVERY_MS)).as(what).isTrue();
  }

  void awaitHealth() {
    await("the stream is healthy", lab::isHealthy);
  }

  void armWhenHealthy() {
    awaitHealth();
    safety().arm();
  }

  void awaitCommand() {
    long before = lab.moves();
    await("the actuator is commanded", () -> lab.moves() > before);
  }

  /** Waits until the emulated device itself is on its way somewhere. */
  void awaitMotion() {
    for (int ms = 0; !monitor.movesWithin(20); ms += 20) {
      assertThat(ms).as("ms waited for the device to move").isLessThan(WEARER_MS);
    }
  }

  void awaitGrip() {
    BooleanSupplier grips = () -> lab.witnesses.stream().anyMatch(CommandChecker::grips);
    assertThat(lab.scheduler.runUntil(grips, WEARER_MS)).as("it grips").isTrue();
  }

  /** Checks that it is in a state now, and at every moment for some time. */
  void staysIn(State state, int ms) {
    lab.scheduler.runUntil(() -> lab.state() != state, ms);
    assertThat(lab.state()).isEqualTo(state);
  }
}
