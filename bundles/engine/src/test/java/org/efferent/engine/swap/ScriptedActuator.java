package org.efferent.engine.swap;

import java.io.IOException;
import java.util.List;
import org.efferent.api.Clock;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Axis;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;

/** A one-axis actuator that counts what it is told, and can be made to fail. */
final class ScriptedActuator implements Actuator<ScriptedActuator.Config> {
  static final float HIGH = 0.8f;
  static final float SPEED = 2;

  volatile float position;
  volatile float largestStep;
  volatile long moves;
  volatile long holds;
  volatile int opened;
  volatile int closed;
  volatile boolean holding;
  volatile boolean unplugged;
  volatile Runnable onCall = () -> {};

  @interface Config {
    Limits.Arming arming() default Limits.Arming.AUTOMATIC;

    String port() default "good";
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Limits describe(Config config) {
    return new Limits(config.arming(), List.of(new Axis("index", 0, HIGH, SPEED)));
  }

  @Override
  public Drive open(Config config, Clock clock) throws IOException {
    if (unplugged || !config.port().startsWith("good")) {
      throw new IOException("the port is missing; plug it in");
    }
    opened++;
    return new Drive() {
      @Override
      public void move(float[] positions, String grasp) throws IOException {
        answer();
        largestStep = Math.max(largestStep, Math.abs(positions[0] - position));
        position = positions[0];
        holding = false;
        moves++;
      }

      @Override
      public void hold() throws IOException {
        answer();
        holding = true;
        holds++;
      }

      @Override
      public void locate(float[] positions) {
        positions[0] = position;
      }

      @Override
      public void close() {
        closed++;
      }
    };
  }

  private void answer() throws IOException {
    onCall.run();
    if (unplugged) {
      throw new IOException("it was unplugged; plug it in");
    }
  }
}
