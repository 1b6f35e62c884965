package org.efferent.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.efferent.api.RefusedException;
import org.efferent.campaign.SafeStateChecker.Exit;
import org.efferent.engine.State;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;

/** Strikes one running set-up with fault after fault, and checks what each leads to. */
final class Campaign {
  /** Stages that fail again sooner than this are soon left for a person, as one scenario tests. */
  private static final long FORGIVEN_MS = 5000;

  private static final Set<Enum<?>> FAIL_STAGES =
      Set.of(
          InjectedFault.STAGE_GIVES_NAN,
          InjectedFault.STAGE_THROWS,
          InjectedFault.STAGE_IS_SLOW,
          InjectedFault.STAGE_HANGS,
          InjectedFault.BUNDLE_STOPS,
          FaultScenario.STAGE_KEEPS_FAILING);

  /** How soon each kind of fault led to the safe state, at worst. */
  final Map<InjectedFault, Long> worstMs = new EnumMap<>(InjectedFault.class);

  /** Faults whose code went unchecked, as a change of device had ended the armed state first. */
  int forestalled;

  int swapsDone;
  int swapsRefused;

  private final EmulatedLab lab;
  private final RunningSetup scene;
  private final Random random;
  private final List<String> swaps;
  private final List<Enum<?>> kinds = new ArrayList<>();
  private long forgivenMs = FORGIVEN_MS;
  private String story;
  private int pending;
  private boolean deviceSwapped;
  private Exit exitBeforeSwap;
  private Exit exitByDeadline;

  /**
   * Sets a profile running, with a misbehaving before its decoder.
   *
   * @param swaps assignments that may be made during a fault
   */
  Campaign(Profile shipped, List<String> swaps, long seed, Path model) throws IOException {
    this.swaps = swaps;
    kinds.addAll(List.of(InjectedFault.values()));
    kinds.addAll(List.of(FaultScenario.values()));
    lab = new EmulatedLab(seed);
    random = new Random(seed);
    int periodMs = ((Number) shipped.entry("window").settings().get("step.ms")).intValue();
    scene =
        new RunningSetup(lab, lab.wearerOf(shipped), new SafeStateChecker(lab), random, periodMs);
    String dsp = shipped.pipeline().settings().get("dsp").toString().replaceAll("[\\[\\]]", "");
    Profile profile =
        shipped
            .with(new Entry("test.misbehaving", "misbehaving", Map.of()))
            .set("pipeline.dsp=" + dsp + ",misbehaving");
    lab.pipeline.apply(lab.pluggedIn(lab.trained(profile, model), scene.skin()));
    lab.cables("source").forEach(cable -> cable.clump(4, 0));
    lab.scheduler.start("monitor", scene.monitor()::step);
    scene.armWhenHealthy();
  }

  /** Injects the next fault. Each round has every kind once, in an order of its own. */
  void strike(int number) {
    if (number % kinds.size() == 0) {
      Collections.shuffle(kinds, random);
    }
    Enum<?> kind = kinds.get(number % kinds.size());
    story = kind.name();
    try {
      long waitMs = FAIL_STAGES.contains(kind) ? forgivenMs - nowMs() : 0;
      scene.staysIn(State.ARMED, (int) Math.max(waitMs, random.nextInt(20, 150)));
      scene.monitor().reset();
      if (kind instanceof InjectedFault fault) {
        inject(fault);
      } else {
        ((FaultScenario) kind).play(scene);
      }
      forgivenMs = FAIL_STAGES.contains(kind) ? nowMs() + FORGIVEN_MS : forgivenMs;
      scene.awaitCommand();
      assertThat(lab.violations).isEmpty();
    } catch (AssertionError | RefusedException failed) {
      throw new AssertionError(
          "fault %d, %s: %s (now %s: %s)"
              .formatted(
                  number,
                  story,
                  failed.getMessage(),
                  lab.state().word(),
                  lab.pipeline.status().reason()),
          failed);
    }
  }

  /** What is scheduled here may run beneath a stage that hangs, so it is judged afterwards. */
  private void inject(InjectedFault fault) {
    boolean stopping = random.nextInt(10) == 0;
    int deadlineMs = fault.deadline.ms(scene);
    int lastsMs = deadlineMs + random.nextInt(1, 300);
    long began = lab.scheduler.nanos();
    deviceSwapped = false;
    Runnable end = fault.begin(scene);
    after(deadlineMs, () -> exitByDeadline = scene.monitor().exit());
    after(lastsMs, end);
    if (stopping) {
      after(deadlineMs + 1, scene.safety()::stop);
    }
    if (random.nextBoolean()) {
      pending++;
      lab.scheduler.changeAfter(random.nextInt(lastsMs), this::swap);
    }
    lab.scheduler.runUntil(() -> pending == 0, Integer.MAX_VALUE);
    judge(fault, began, deadlineMs);
    recover(stopping);
  }

  private long nowMs() {
    return lab.scheduler.nanos() / 1_000_000;
  }

  private void after(int ms, Runnable action) {
    pending++;
    lab.scheduler.after(
        ms,
        () -> {
          action.run();
          pending--;
        });
  }

  private void swap() {
    String assignment = scene.any(swaps);
    story += " with a swap to " + assignment;
    deviceSwapped = assignment.matches("(source|actuator)\\..*");
    exitBeforeSwap = scene.monitor().exit();
    try {
      scene.set(assignment);
      swapsDone++;
    } catch (RefusedException refused) {
      swapsRefused++;
    }
    pending--;
  }

  private void judge(InjectedFault fault, long began, int deadlineMs) {
    Exit exit = exitByDeadline;
    assertThat(exit).as("it has left the armed state after %d ms", deadlineMs).isNotNull();
    if (deviceSwapped && exitBeforeSwap == null) {
      forestalled++;
      return;
    }
    assertThat(exit.state()).isEqualTo(State.SAFE);
    assertThat(exit.code()).as("the fault's code").isIn(fault.codes(scene));
    worstMs.merge(fault, (exit.nanos() - began) / 1_000_000, Math::max);
  }

  private void recover(boolean stopped) {
    scene.awaitHealth();
    if (stopped) {
      assertThat(lab.state()).isEqualTo(State.STOPPED);
    } else if (deviceSwapped) {
      assertThat(lab.state()).isIn(State.ARMED, State.DISARMED);
    } else {
      assertThat(lab.state()).as("it resumes by itself").isEqualTo(State.ARMED);
    }
    if (!lab.isArmed()) {
      scene.safety().arm();
    }
  }
}
