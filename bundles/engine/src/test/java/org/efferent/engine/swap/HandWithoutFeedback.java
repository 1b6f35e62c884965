package org.efferent.engine.swap;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.Clock;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Axis;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;

/** A hand that cannot tell where it is, behind a driver that uses only the first release's API. */
class HandWithoutFeedback implements Actuator<HandWithoutFeedback.Config> {
  /** Where each joint really is, by port and name, such as {@code a/index}. */
  final Map<String, Float> joints = new HashMap<>();

  float largestStep;
  boolean unplugged;

  @interface Config {
    Limits.Arming arming() default Limits.Arming.ONCE;

    String port() default "a";

    double speed() default 2;

    String[] joints() default {"index", "thumb", "wrist.rotation"};
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Limits describe(Config config) {
    return new Limits(
        config.arming(),
        Stream.of(config.joints()).map(j -> new Axis(j, 0, 1, (float) config.speed())).toList());
  }

  @Override
  public Drive open(Config config, Clock clock) throws IOException {
    if (config.port().equals("missing")) {
      throw new IOException("the port is missing; plug it in");
    }
    return new Line(config);
  }

  class Line implements Drive {
    private final Config config;

    Line(Config config) {
      this.config = config;
    }

    @Override
    public void move(float[] positions, String grasp) throws IOException {
      hold();
      for (int a = 0; a < positions.length; a++) {
        String joint = config.joints()[a];
        Float was = joints.put(config.port() + "/" + joint, positions[a]);
        float from = was != null ? was : joint.startsWith("wrist") ? 0.5f : 0;
        largestStep = Math.max(largestStep, Math.abs(positions[a] - from));
      }
    }

    @Override
    public void hold() throws IOException {
      if (unplugged) {
        throw new IOException("it was unplugged; plug it in");
      }
    }

    @Override
    public void close() {}
  }
}
