package org.efferent.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.efferent.api.CommandLayout;
import org.efferent.api.Limb;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;

/**
 * Aims each moving joint at the end of its travel, at the speed of its effort. It keeps no position
 * of its own, so a swap, a repair or a blocked joint cannot make the limb jump.
 */
final class VelocityCommands extends DecisionProcessor {
  /** One axis, and the outputs that push it each way. */
  private record Drive(int[] joints, int[] signs, SpeedCurve negative, SpeedCurve positive) {
    float effort(float[] outputs) {
      float effort = 0;
      for (int i = 0; i < signs.length; i++) {
        effort += signs[i] * outputs[i];
      }
      return effort;
    }
  }

  private final CommandLayout layout;
  private final Drive[] drives;
  private final int onsetFrames;
  private final boolean sequential;

  /** For each axis, the decisions in a row beyond the dead zone, with the direction's sign. */
  private final int[] runs;

  private VelocityCommands(
      Velocity.Config settings,
      Signal input,
      CommandLayout layout,
      List<Drive> drives,
      String note) {
    super(layout.signal(input.rateHz()), note);
    this.layout = layout;
    this.drives = drives.toArray(Drive[]::new);
    onsetFrames = input.framesIn(settings.onset_ms());
    sequential = settings.sequential();
    runs = new int[drives.size()];
  }

  static Processor open(Velocity.Config settings, Signal input) {
    Limb limb = Limb.of(settings.limb());
    Map<String, SpeedCurve> curves = SpeedCurve.of(settings, limb);
    List<String> joints = new ArrayList<>();
    List<Drive> drives = new ArrayList<>();
    for (Limb.Dof axis : limb.axes()) {
      int[] signs =
          input.names().stream()
              .map(name -> limb.movement(name).filter(movement -> movement.axis().equals(axis)))
              .mapToInt(movement -> movement.map(Limb.Movement::sign).orElse(0))
              .toArray();
      if (Arrays.stream(signs).anyMatch(sign -> sign != 0)) {
        joints.addAll(axis.joints());
        drives.add(
            new Drive(
                axis.joints().stream().mapToInt(joints::indexOf).toArray(),
                signs,
                Objects.requireNonNull(curves.get(axis.negative())),
                Objects.requireNonNull(curves.get(axis.positive()))));
      }
    }
    if (drives.isEmpty()) {
      throw new RefusedException(
          "no output is a movement of the limb (%s); name the targets so, or use"
              + " efferent.control.pose for positions",
          String.join(", ", limb.movementNames()));
    }
    List<String> unknown =
        input.names().stream().filter(name -> limb.movement(name).isEmpty()).toList();
    String note =
        unknown.isEmpty()
            ? ""
            : "the limb has no such movement, so nothing moves for " + String.join(", ", unknown);
    return new VelocityCommands(
        settings, input, new CommandLayout(joints, List.of()), drives, note);
  }

  @Override
  void decide(float[] in, float[] out) {
    int strongest = 0;
    for (int d = 1; d < drives.length; d++) {
      if (Math.abs(drives[d].effort(in)) > Math.abs(drives[strongest].effort(in))) {
        strongest = d;
      }
    }
    for (int d = 0; d < drives.length; d++) {
      Drive drive = drives[d];
      float effort = sequential && d != strongest ? 0 : drive.effort(in);
      float speed = (effort > 0 ? drive.positive() : drive.negative()).speed(Math.abs(effort));
      int sign = speed > 0 ? (int) Math.signum(effort) : 0;
      int run = Math.min(onsetFrames, Math.max(0, sign * runs[d])) + 1;
      runs[d] = sign * run;
      if (sign != 0 && run > onsetFrames) {
        for (int joint : drive.joints()) {
          out[layout.target(joint)] = sign > 0 ? 1 : 0;
          out[layout.speed(joint)] = speed;
        }
      }
    }
  }

  @Override
  public void interrupted() {
    Arrays.fill(runs, 0);
  }
}
