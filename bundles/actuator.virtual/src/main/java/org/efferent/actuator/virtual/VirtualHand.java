package org.efferent.actuator.virtual;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.Clock;
import org.efferent.api.Limb;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Axis;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The limb's joints, which start at rest and go wherever the safety gate lets them. */
@Component
public final class VirtualHand implements Actuator<VirtualHand.Config> {
  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.actuator.virtual",
      name = "Efferent: virtual hand",
      description = "The pipeline's limb on the screen. It touches nobody, so it arms itself.")
  public @interface Config {
    @AttributeDefinition(
        description = "How fast a joint may move, in full travels a second.",
        min = "0.01",
        max = "1000")
    double speed() default 3;

    @AttributeDefinition(description = Limb.STAGE_SETTING, required = false)
    String[] limb() default {};
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Limits describe(Config settings) {
    return new Limits(
        Limits.Arming.AUTOMATIC,
        Limb.of(settings.limb()).joints().stream()
            .map(joint -> new Axis(joint.name(), 0, 1, (float) settings.speed(), joint.rest()))
            .toList());
  }

  @Override
  public Drive open(Config settings, Clock clock) {
    return new VirtualJoints(Limb.of(settings.limb()));
  }

  private static final class VirtualJoints implements Drive {
    private final float[] joints;
    private final AtomicLong moves = new AtomicLong();
    private volatile String grasp = "";
    private boolean placed;

    VirtualJoints(Limb limb) {
      joints = new float[limb.joints().size()];
      for (int j = 0; j < joints.length; j++) {
        joints[j] = limb.joints().get(j).rest();
      }
    }

    @Override
    public void move(float[] positions, String meant) {
      if (!Arrays.equals(positions, joints)) {
        System.arraycopy(positions, 0, joints, 0, joints.length);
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
        System.arraycopy(joints, 0, positions, 0, joints.length);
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
