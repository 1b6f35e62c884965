package org.efferent.campaign;

import java.util.Arrays;
import org.efferent.engine.State;

/** Watches the state, and the emulated device itself, which must be still when nothing is armed. */
final class SafeStateChecker {
  /** A hand on its way to the last position that it was sent gets there within this time. */
  private static final int COASTING_MS = 50;

  private final EmulatedLab lab;
  private long armedNanos;
  private double[] heldPose;
  private Exit exit;

  /** How the pipeline left the armed state, to within a millisecond. */
  record Exit(long nanos, State state, String code) {}

  SafeStateChecker(EmulatedLab lab) {
    this.lab = lab;
  }

  /** Forgets the last exit. */
  void reset() {
    exit = null;
  }

  /** The first exit since the reset, or null if it is still armed. */
  Exit exit() {
    if (exit == null && !lab.isArmed()) {
      exit = new Exit(lab.scheduler.nanos(), lab.state(), lab.faultCode());
    }
    return exit;
  }

  boolean movesWithin(int ms) {
    double[] before = lab.pose();
    lab.scheduler.runMs(ms);
    return !Arrays.equals(before, lab.pose());
  }

  long step() {
    long now = lab.scheduler.nanos();
    if (lab.isArmed()) {
      armedNanos = now;
      heldPose = null;
      return 1_000_000;
    }
    exit();
    if (now - armedNanos >= COASTING_MS * 1_000_000L) {
      double[] pose = lab.pose();
      if (heldPose != null && !Arrays.equals(pose, heldPose)) {
        lab.violations.add(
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
