package org.efferent.campaign;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.efferent.api.Clock;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Axis;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;

/** Stands between the engine and a real driver, and notes every command that should not come. */
final class Witness<S extends Annotation> implements Actuator<S> {
  final List<String> violations = new ArrayList<>();
  final List<String> grasps = new ArrayList<>();
  long moves;

  private final Actuator<S> driver;
  private final BooleanSupplier armed;

  Witness(Actuator<S> driver, BooleanSupplier armed) {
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

  private final class Watched implements Drive {
    private final Drive drive;
    private final List<Axis> axes;
    private final Clock clock;
    private final float[] last;
    private long lastNanos;

    Watched(Drive drive, List<Axis> axes, Clock clock) {
      this.drive = drive;
      this.axes = axes;
      this.clock = clock;
      last = new float[axes.size()];
      lastNanos = clock.nanos();
    }

    @Override
    public void move(float[] positions, String grasp) throws IOException {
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
      drive.move(positions, grasp);
    }

    @Override
    public void hold() throws IOException {
      lastNanos = clock.nanos();
      drive.hold();
    }

    @Override
    public void locate(float[] positions) throws IOException {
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
