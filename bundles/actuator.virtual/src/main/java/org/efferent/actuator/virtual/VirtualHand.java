package org.efferent.actuator.virtual;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.Clock;
import org.efferent.api.CommandLayout;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Axis;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Five fingers that start open and go wherever the safety gate lets them. */
@Component
public final class VirtualHand implements Actuator<VirtualHand.Config> {
  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.actuator.virtual",
      name = "Efferent: virtual hand",
      description = "A five-fingered hand on the screen. It touches nobody, so it arms itself.")
  public @interface Config {
    @AttributeDefinition(
        description = "How fast a finger may move, in full travels a second.",
        min = "0.01",
        max = "1000")
    double speed() default 3;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Limits describe(Config settings) {
    return new Limits(
        Limits.Arming.AUTOMATIC,
        CommandLayout.FINGERS.stream()
            .map(finger -> new Axis(finger, 0, 1, (float) settings.speed()))
            .toList());
  }

  @Override
  public Drive open(Config settings, Clock clock) {
    return new Fingers();
  }

  private static final class Fingers implements Drive {
    private final float[] fingers = new float[CommandLayout.FINGERS.size()];
    private final AtomicLong moves = new AtomicLong();
    private volatile String grasp = "";
    private boolean placed;

    @Override
    public void move(float[] positions, String meant) {
      if (!Arrays.equals(positions, fingers)) {
        System.arraycopy(positions, 0, fingers, 0, fingers.length);
        moves.incrementAndGet();
      }
      placed = true;
      grasp = meant;
    }

    @Override
    public void hold() {
      grasp = "";
    }

    /** Until it has been moved, it is wherever the hand that it replaces was. */
    @Override
    public void locate(float[] positions) {
      if (placed) {
        System.arraycopy(fingers, 0, positions, 0, fingers.length);
      }
    }

    @Override
    public Map<String, Object> details() {
      return Map.of("moves", moves.get(), "grasp", grasp);
    }

    @Override
    public void close() {}
  }
}
