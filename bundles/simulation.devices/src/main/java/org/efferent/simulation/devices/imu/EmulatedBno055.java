package org.efferent.simulation.devices.imu;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.efferent.serial.EmulatedDevice;

/**
 * A BNO055's first page of registers behind its UART protocol. The sensor moves but never turns.
 */
public final class EmulatedBno055 implements EmulatedDevice {
  private static final int ACCELERATION = 0x08;
  private static final int QUATERNION = 0x20;
  private static final int LINEAR = 0x28;
  private static final int GRAVITY = 0x2E;
  private static final int CALIBRATION = 0x35;
  private static final int UNITS = 0x3B;
  private static final int MODE = 0x3D;
  private static final int TRIGGER = 0x3F;
  private static final int FIRST_FUSION_MODE = 0x08;
  private static final int LONGEST = 128;
  private static final long BYTE_NANOS = 86_806;
  private static final long MODE_NANOS = 19_000_000;
  private static final long CHARACTER_NANOS = 30_000_000;
  private static final long BOOT_NANOS = 650_000_000;

  private final SensorInput probe;
  private final byte[] registers = new byte[0x80];
  private final ByteBuffer words = ByteBuffer.wrap(registers).order(ByteOrder.LITTLE_ENDIAN);
  private final byte[] request = new byte[4 + LONGEST];
  private final ByteArrayOutputStream replies = new ByteArrayOutputStream();
  private final float[] felt = new float[3];
  private int received;
  private int failures;
  private int failureStatus;
  private long nowNanos;
  private long heardNanos;
  private long deafUntilNanos = Long.MIN_VALUE;

  /** A sensor that has booted, and whose probe gives linear acceleration in m/s^2. */
  public EmulatedBno055(SensorInput probe) {
    this.probe = probe;
    boot();
  }

  /** Cuts its power for a moment: it is deaf while it boots, and forgets its mode. */
  public synchronized void reset() {
    boot();
    deafUntilNanos = nowNanos + BOOT_NANOS;
  }

  /** Answers the next requests with a status, such as 7 for an overrun. */
  public synchronized void fail(int requests, int status) {
    failures = requests;
    failureStatus = status;
  }

  /** Sets a register from inside, such as the chip id or the calibration. */
  public synchronized void poke(int register, int value) {
    registers[register] = (byte) value;
  }

  /** What a register holds. */
  public synchronized int peek(int register) {
    return registers[register] & 0xFF;
  }

  @Override
  public synchronized void receive(byte[] bytes, int offset, int length, long nanos) {
    nowNanos = nanos;
    for (int i = offset; i < offset + length && nanos >= deafUntilNanos; i++) {
      heardNanos = nanos;
      request[received++] = bytes[i];
      int size = request[3] & 0xFF;
      if (request[0] != (byte) 0xAA) {
        answer(0x06);
      } else if (received == 4 && (size == 0 || size > LONGEST)) {
        answer(size == 0 ? 0x09 : 0x08);
      } else if (received >= 4 && received == (request[1] == 0 ? 4 + size : 4)) {
        obey(request[2] & 0xFF, size);
      }
    }
  }

  @Override
  public synchronized void advance(long nanos, Wire out) {
    nowNanos = nanos;
    if (received > 0 && nanos - heardNanos > CHARACTER_NANOS) {
      answer(0x0A);
    }
    if (replies.size() > 0 && nanos - heardNanos >= replies.size() * BYTE_NANOS) {
      out.send(replies.toByteArray(), 0, replies.size());
      replies.reset();
    }
  }

  private void obey(int register, int size) {
    received = 0;
    if (failures > 0) {
      failures--;
      answer(failureStatus);
    } else if (register + size > registers.length) {
      answer(0x04);
    } else if (request[1] == 0) {
      write(register, size);
    } else if (request[1] != 1) {
      answer(0x02);
    } else if (registers[MODE] < FIRST_FUSION_MODE || register < ACCELERATION || fuse()) {
      replies.write(0xBB);
      replies.write(size);
      replies.write(registers, register, size);
    }
  }

  private void write(int register, int size) {
    if (register == TRIGGER && (request[4] & 0x20) != 0) {
      reset();
    } else if (register == MODE) {
      registers[MODE] = (byte) (request[4] & 0x0F);
      deafUntilNanos = nowNanos + MODE_NANOS;
      answer(0x01);
    } else if (register < UNITS && register != 0x07) {
      answer(0x05);
    } else {
      // Outside config mode a setting is acknowledged and has no effect.
      System.arraycopy(request, 4, registers, register, registers[MODE] == 0 ? size : 0);
      answer(0x01);
    }
  }

  private boolean fuse() {
    if (!probe.measure(nowNanos, felt)) {
      return false;
    }
    double counts = (registers[UNITS] & 1) == 0 ? 100 : 1000 / 9.80665;
    for (int axis = 0; axis < 3; axis++) {
      double gravity = axis == 2 ? 9.81 : 0;
      double total = Math.max(-4 * 9.81, Math.min(4 * 9.81, felt[axis] + gravity));
      words.putShort(ACCELERATION + 2 * axis, (short) Math.round(counts * total));
      words.putShort(LINEAR + 2 * axis, (short) Math.round(counts * (total - gravity)));
      words.putShort(GRAVITY + 2 * axis, (short) Math.round(counts * gravity));
    }
    words.putShort(QUATERNION, (short) (1 << 14));
    return true;
  }

  private void answer(int status) {
    received = 0;
    replies.write(0xEE);
    replies.write(status);
  }

  private void boot() {
    Arrays.fill(registers, (byte) 0);
    registers[0] = (byte) 0xA0;
    registers[CALIBRATION] = (byte) 0xFF;
    registers[UNITS] = (byte) 0x80;
    received = 0;
    replies.reset();
  }
}
