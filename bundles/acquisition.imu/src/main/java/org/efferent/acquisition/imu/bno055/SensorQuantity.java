package org.efferent.acquisition.imu.bno055;

import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.efferent.api.Channel;

/** What the sensor can report: 16-bit registers, one for each axis. */
public enum SensorQuantity {
  linear(0x28, 100, 80, "m/s^2", "x y z"),
  acceleration(0x08, 100, 80, "m/s^2", "ax ay az"),
  gravity(0x2E, 100, 20, "m/s^2", "gravity_x gravity_y gravity_z"),
  gyroscope(0x14, 16, 2048, "deg/s", "gx gy gz"),
  magnetic(0x0E, 16, 2048, "uT", "mx my mz"),
  euler(0x1A, 16, 361, "deg", "heading roll pitch"),
  quaternion(0x20, 1 << 14, 1.1f, "", "qw qx qy qz");

  final int register;
  final int axes;
  private final float countsPerUnit;
  private final float greatest;
  private final String unit;
  private final String names;

  SensorQuantity(int register, float countsPerUnit, float greatest, String unit, String names) {
    this.register = register;
    this.countsPerUnit = countsPerUnit;
    this.greatest = greatest;
    this.unit = unit;
    this.names = names;
    axes = names.split(" ", -1).length;
  }

  Stream<Channel> channels() {
    return Stream.of(names.split(" ", -1)).map(name -> new Channel(name, unit));
  }

  /** Writes its axes from a copy of the registers; false if no sensor could have measured them. */
  boolean decode(ByteBuffer registers, float[] into, int offset) {
    boolean possible = true;
    for (int axis = 0; axis < axes; axis++) {
      into[offset + axis] = registers.getShort(register + 2 * axis) / countsPerUnit;
      possible &= Math.abs(into[offset + axis]) <= greatest;
    }
    return possible;
  }
}
