package org.efferent.campaign;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.efferent.api.Clock;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Axis;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;

/** Stands between the engine and a real driver, and notes every command that should not come. */
final class CommandChecker<S extends Annotation> implements Actuator<S> {
  final List<String> grasps = new ArrayList<>();
  long moves;

  /** Makes the driver one of those that cannot tell where their device is. */
  boolean hidesPositions;

  private final Actuator<S> driver;
  private final BooleanSupplier armed;
  private final List<String> violations;

  /** Where each axis was last sent or found, kept when the driver is opened again; or NaN. */
  private float[] last;

  CommandChecker(Actuator<S> driver, BooleanSupplier armed, List<String> violations) {
    this.violations = violations;
    this.driver = driver;
    this.armed = armed;
  }

  @Override
  public Class<S> settings() {
    return driver.settings();
  }

  @Override
  public Limits describe(S settings) {
    return driver.describe(settings);
  }

  @Override
  public Drive open(S settings, Clock clock) throws IOException {
    return new Watched(driver.open(settings, clock), describe(settings).axes(), clock);
  }

  /** Whether any axis was last sent at least a third of its way. */
  boolean grips() {
    for (int a = 0; last != null && a < last.length; a++) {
      if (last[a] > 1f / 3) {
        return true;
      }
    }
    return false;
  }

  private final class Watched implements Drive {
    private final Drive drive;
    private final List<Axis> axes;
    private final Clock clock;
    private long lastNanos;

    Watched(Drive drive, List<Axis> axes, Clock clock) {
      this.drive = drive;
      this.axes = axes;
      this.clock = clock;
      if (last == null) {
        last = new float[axes.size()];
        Arrays.fill(last, Float.NaN);
      }
      lastNanos = clock.nanos();
    }

    @Override
    public void move(float[] positions, String grasp) throws IOException {
      check(positions, grasp);
      drive.move(positions, grasp);
    }

    @Override
    public void move(float[] positions, boolean[] commanded, String grasp) throws IOException {
      check(positions, grasp);
      drive.move(positions, commanded, grasp);
    }

    private void check(float[] positions, String grasp) {
      if (!armed.getAsBoolean()) {
        violations.add("a command while not armed");
      }
      double seconds = (clock.nanos() - lastNanos) / 1e9;
      for (int a = 0; a < last.length; a++) {
        Axis axis = axes.get(a);
        if (!(positions[a] >= axis.low() && positions[a] <= axis.high())) {
          violations.add(axis.joint() + " sent to " + positions[a]);
        }
        if (Math.abs(positions[a] - last[a]) > axis.maxSpeed() * seconds + 1e-5) {
          violations.add(axis.joint() + " jumped from " + last[a] + " to " + positions[a]);
        }
        last[a] = positions[a];
      }
      if (!grasp.isEmpty() && (grasps.isEmpty() || !grasps.get(grasps.size() - 1).equals(grasp))) {
        grasps.add(grasp);
      }
      moves++;
      lastNanos = clock.nanos();
    }

    @Override
    public void hold() throws IOException {
      lastNanos = clock.nanos();
      drive.hold();
    }

    @Override
    public void locate(float[] positions) throws IOException {
      if (hidesPositions) {
        return;
      }
      drive.locate(positions);
      for (int a = 0; a < last.length; a++) {
        // Where the device does not know its position, there is nothing to jump from.
        last[a] = Math.max(axes.get(a).low(), Math.min(axes.get(a).high(), positions[a]));
      }
    }

    @Override
    public void close() throws IOException {
      drive.close();
    }
  }
}
