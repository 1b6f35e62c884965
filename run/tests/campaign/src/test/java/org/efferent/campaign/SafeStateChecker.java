package org.efferent.campaign;

import java.util.Arrays;
import org.efferent.engine.State;

/** Watches the state, and the emulated device itself, which must be still when nothing is armed. */
final class SafeStateChecker {
  /** A hand on its way to the last position that it was sent gets there within this time. */
  private static final int COASTING_MS = 50;

  private final EmulatedLab table;
  private long armedNanos;
  private double[] heldPose;
  private Exit exit;

  /** How the pipeline left the armed state, to within a millisecond. */
  record Exit(long nanos, State state, String code) {}

  SafeStateChecker(EmulatedLab table) {
    this.table = table;
  }

  /** Forgets the last exit. */
  void reset() {
    exit = null;
  }

  /** The first exit since the reset, or null if it is still armed. */
  Exit exit() {
    if (exit == null && !table.isArmed()) {
      exit = new Exit(table.scheduler.nanos(), table.state(), table.faultCode());
    }
    return exit;
  }

  boolean movesWithin(int ms) {
    double[] before = table.pose();
    table.scheduler.runMs(ms);
    return !Arrays.equals(before, table.pose());
  }

  long step() {
    long now = table.scheduler.nanos();
    if (table.isArmed()) {
      armedNanos = now;
      heldPose = null;
      return 1_000_000;
    }
    exit();
    if (now - armedNanos >= COASTING_MS * 1_000_000L) {
      double[] pose = table.pose();
      if (heldPose != null && !Arrays.equals(pose, heldPose)) {
        table.violations.add(
            "while held it went from "
                + Arrays.toString(heldPose)
                + " to "
                + Arrays.toString(pose));
      }
      heldPose = pose;
    }
    return 20_000_000;
  }
}
