package org.efferent.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.efferent.api.RefusedException;
import org.efferent.campaign.Fault.Scene;
import org.efferent.engine.State;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;

/** Strikes one running set-up with fault after fault, and checks what each leads to. */
final class Campaign {
  private static final int RECOVERY_MS = 8000;

  /** A hand on its way to the last position that it was sent gets there within this time. */
  private static final int COASTING_MS = 50;

  /** How soon each kind of fault led to the safe state, at worst. */
  final Map<Fault, Integer> worstMs = new EnumMap<>(Fault.class);

  int swapsDone;
  int swapsRefused;

  private final Table table;
  private final Scene scene;
  private final Random random;
  private final int periodMs;
  private final List<String> swaps;
  private String story = "the start";
  private int pending;
  private boolean needsPerson;
  private long armedNanos;
  private double[] heldPose;

  /**
   * Sets a profile running, with a gremlin before its decoder.
   *
   * @param swaps assignments that may be made during a fault
   */
  Campaign(Profile shipped, List<String> swaps, long seed, Path model) throws IOException {
    this.swaps = swaps;
    table = new Table(seed);
    random = new Random(seed);
    scene = new Scene(table, table.wearerOf(shipped), random);
    periodMs = ((Number) shipped.entry("window").settings().get("step.ms")).intValue();
    String dsp = shipped.pipeline().settings().get("dsp").toString().replaceAll("[\\[\\]]", "");
    Profile profile =
        shipped
            .with(new Entry("test.gremlin", "gremlin", Map.of()))
            .set("pipeline.dsp=" + dsp + ",gremlin");
    table.pipeline.apply(table.pluggedIn(table.trained(profile, model), scene.skin()));
    table.cables("source").forEach(cable -> cable.clump(4, 0));
    table.turns.start("observer", this::observe);
    assertThat(table.armWithin(RECOVERY_MS)).as(this::situation).isTrue();
  }

  void strike(int number) {
    Fault fault = Fault.values()[number % Fault.values().length];
    boolean swapping = random.nextBoolean();
    boolean stopping = random.nextInt(10) == 0;
    story = "fault " + number + ", " + fault + (swapping ? " with a swap" : "");
    table.turns.runMs(random.nextInt(20, 150));
    assertThat(table.state()).as(this::situation).isEqualTo(State.ARMED);

    int deadlineMs = fault.deadline.ms(periodMs);
    int lastsMs = deadlineMs + random.nextInt(1, 300);
    long began = table.turns.nanos();
    Runnable end = fault.begin(scene);
    needsPerson = stopping;
    after(deadlineMs, () -> checkSafe(fault, began));
    after(lastsMs, end);
    if (stopping) {
      after(deadlineMs + 1, table.pipeline.safety()::stop);
    }
    if (swapping) {
      pending++;
      table.turns.changeAfter(random.nextInt(lastsMs), this::swap);
    }
    table.turns.runUntil(() -> pending == 0, Integer.MAX_VALUE);
    recover(stopping);
  }

  private void after(int ms, Runnable action) {
    pending++;
    table.turns.after(
        ms,
        () -> {
          action.run();
          pending--;
        });
  }

  /** This may run beneath a stage that hangs, so what it finds is thrown later. */
  private void checkSafe(Fault fault, long began) {
    if (table.isArmed()) {
      violate("it was still armed at the deadline");
    }
    worstMs.merge(fault, (int) Math.max(0, (armedNanos - began) / 1_000_000), Math::max);
  }

  private void swap() {
    String assignment = scene.any(swaps);
    story += " to " + assignment;
    needsPerson |= assignment.matches("(source|actuator)\\..*");
    try {
      table.pipeline.apply(table.pipeline.profile().set(assignment));
      swapsDone++;
    } catch (RefusedException refused) {
      swapsRefused++;
    }
    pending--;
  }

  private void recover(boolean stopped) {
    boolean healthy =
        table.turns.runUntil(() -> table.pipeline.safety().now().fault() == null, RECOVERY_MS);
    assertThat(healthy).as(this::situation).isTrue();
    assertThat(table.state() == State.STOPPED).as(this::situation).isEqualTo(stopped);
    if (needsPerson) {
      table.pipeline.safety().arm();
    }
    long before = moves();
    assertThat(table.turns.runUntil(() -> moves() > before, RECOVERY_MS))
        .as(this::situation)
        .isTrue();
    table.witnesses.forEach(w -> assertThat(w.violations).as(this::situation).isEmpty());
  }

  /** Watches the emulated device itself, which must be still whenever nothing is armed. */
  private long observe() {
    long now = table.turns.nanos();
    if (table.isArmed()) {
      armedNanos = now;
      heldPose = null;
      return 1_000_000;
    }
    if (now - armedNanos >= COASTING_MS * 1_000_000L) {
      double[] pose = table.pose();
      if (heldPose != null && !Arrays.equals(pose, heldPose)) {
        violate("it went from " + Arrays.toString(heldPose) + " to " + Arrays.toString(pose));
      }
      heldPose = pose;
    }
    return 20_000_000;
  }

  private void violate(String what) {
    table.witnesses.get(0).violations.add(what);
  }

  private long moves() {
    return table.witnesses.stream().mapToLong(witness -> witness.moves).sum();
  }

  private String situation() {
    return story + ": " + table.state().word() + ", " + table.pipeline.status().reason();
  }
}
