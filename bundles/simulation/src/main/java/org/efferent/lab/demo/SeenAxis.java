package org.efferent.lab.demo;

import java.util.SplittableRandom;
import org.efferent.lab.scene.ReachScene;

/** A participant's judgement of one axis: how far is left, and whether and how hard to push. */
final class SeenAxis {
  /** The standard deviation of a judged distance, in percent of travel and as a share of it. */
  private static final double FIXED_ERROR = 0.5;

  private static final double RELATIVE_ERROR = 0.1;

  /** How long one misjudgement lasts. */
  private static final double ERROR_MS = 500;

  /** How long it takes to see a change of speed. */
  private static final double SPEED_MS = 100;

  /** How far the limb is expected to run on: reaction, muscle and the decoder's window. */
  private static final double RUN_ON_MS = 400;

  /** The distance from which the usual effort is made. */
  private static final double FAR = 18;

  private static final double LEAST_EFFORT = 0.45;
  private static final double MOST_EFFORT = 1.4;

  /** Below this many percent a second the limb seems stuck, and the effort grows. */
  private static final double STUCK = 3;

  private static final double GROWTH_MS = 3000;
  private static final double PATIENCE_MS = 1800;

  private final SplittableRandom random;
  private double cursor;
  private double perSecond;
  private double error;
  private double left;
  private double stuckMs;
  private int direction;

  SeenAxis(ReachScene.Axis axis, SplittableRandom random) {
    this.random = random;
    cursor = axis.cursor();
    error = random.nextGaussian();
  }

  /** Looks again, so many milliseconds after the last time. */
  void look(ReachScene.Axis axis, double tolerance, double ms) {
    if (ms > 0) {
      double speed = (axis.cursor() - cursor) * 1000 / ms;
      perSecond += -Math.expm1(-ms / SPEED_MS) * (speed - perSecond);
    }
    cursor = axis.cursor();
    double kept = Math.exp(-ms / ERROR_MS);
    error = kept * error + Math.sqrt(1 - kept * kept) * random.nextGaussian();
    double gap = axis.target() - cursor;
    left = gap + error * (FIXED_ERROR + RELATIVE_ERROR * Math.abs(gap));
    left -= perSecond * RUN_ON_MS / 1000;
    // It sets out when the limb would end near the edge or beyond, and stops well inside.
    if (direction * left < 0.4 * tolerance) {
      direction = Math.abs(left) > 0.9 * tolerance ? (int) Math.signum(left) : 0;
      stuckMs = 0;
    }
  }

  /** The way that it needs to go; 0 if it is near enough. */
  int direction() {
    return direction;
  }

  double distance() {
    return Math.abs(left);
  }

  /** Whether it has pushed in vain for too long. If so, the next push starts afresh. */
  boolean givesUp() {
    boolean inVain = stuckMs > PATIENCE_MS;
    stuckMs = inVain ? 0 : stuckMs;
    return inVain;
  }

  /** The effort for the next so many milliseconds, where 1 is the usual one. */
  double push(double ms) {
    stuckMs += direction * perSecond < STUCK ? ms : 0;
    return Math.min(
        MOST_EFFORT, Math.max(LEAST_EFFORT, Math.min(1, distance() / FAR)) + stuckMs / GROWTH_MS);
  }
}
