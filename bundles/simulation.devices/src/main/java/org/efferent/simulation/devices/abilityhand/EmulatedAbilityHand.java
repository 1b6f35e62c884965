package org.efferent.simulation.devices.abilityhand;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.efferent.serial.EmulatedDevice;
import org.efferent.simulation.devices.TargetLog;

/**
 * A hand with UART and byte stuffing on, which knows position mode, reading and leaving. Motors are
 * index, middle, ring, little, thumb and its rotator, whose angles are negative. Each starts 20
 * degrees from open. When the computer's control ends, the hand opens, as a real one may.
 */
public final class EmulatedAbilityHand implements EmulatedDevice {
  /** The address that a hand ships with. */
  public static final int ADDRESS = 0x50;

  private static final long TIMEOUT_NANOS = 300_000_000;
  private static final int LEAVE = 0x7C;

  private final int address;
  private final EmulatedMotors motors = new EmulatedMotors();
  private final TargetLog log = new TargetLog(EmulatedMotors.COUNT);
  private final ByteArrayOutputStream replies = new ByteArrayOutputStream();
  private final int[] frame = new int[16];
  private int filled;
  private int mask;
  private boolean controlled;
  private boolean deaf;
  private boolean stuffing = true;
  private boolean zeros;
  private long timeouts;
  private long heardNanos;
  private long ranNanos;

  /** A hand at the factory's address. */
  public EmulatedAbilityHand() {
    this(ADDRESS);
  }

  /** A hand at this address. */
  public EmulatedAbilityHand(int address) {
    this.address = address;
  }

  /** The targets sent to it, in degrees. */
  public TargetLog targets() {
    return log;
  }

  /** Where a motor is, in degrees. */
  public synchronized double degrees(int motor) {
    return motors.angles[motor];
  }

  /** Whether any motor is turning. */
  public synchronized boolean isMoving() {
    return IntStream.range(0, EmulatedMotors.COUNT).anyMatch(m -> motors.remaining(m) != 0);
  }

  /** Whether the computer has control. */
  public synchronized boolean isControlled() {
    return controlled;
  }

  /** How often the computer has lost control by 300 ms of silence. */
  public synchronized long timeouts() {
    return timeouts;
  }

  /** Puts something in a motor's way, this many degrees from open. */
  public synchronized void block(int motor, double degrees) {
    motors.obstacles[motor] = degrees;
  }

  /** Takes no notice of the port, as in the factory's I2C mode or with no power. */
  public synchronized void deafen(boolean on) {
    deaf = on;
  }

  /** Whether replies are framed and stuffed. */
  public synchronized void stuffReplies(boolean on) {
    stuffing = on;
  }

  /** Puts a zero before and after each reply, as some RS-485 adapters do. */
  public synchronized void padWithZeros(boolean on) {
    zeros = on;
  }

  /** Cuts its power for a moment. */
  public synchronized void restart() {
    filled = 0;
    replies.reset();
    release();
  }

  @Override
  public synchronized void receive(byte[] bytes, int offset, int length, long nanos) {
    pass(nanos);
    for (int i = offset; i < offset + length && !deaf; i++) {
      int next = bytes[i] & 0xFF;
      if (next == 0x7E) {
        obey(nanos);
        filled = 0;
      } else if (next != 0x7D && filled < frame.length) {
        frame[filled++] = next ^ mask;
      }
      mask = next == 0x7D ? 0x20 : 0;
    }
  }

  @Override
  public synchronized void advance(long nanos, Wire out) {
    pass(nanos);
    if (replies.size() > 0) {
      out.send(replies.toByteArray(), 0, replies.size());
      replies.reset();
    }
  }

  private void obey(long nanos) {
    if (filled < 3 || frame[0] != address || Arrays.stream(frame, 0, filled).sum() % 256 != 0) {
      return;
    }
    int header = frame[1];
    if (header >= 0x10 && header <= 0x12 && filled == 15) {
      controlled = true;
      for (int m = 0; m < EmulatedMotors.COUNT; m++) {
        motors.targets[m] =
            (short) (frame[2 + 2 * m] + 256 * frame[3 + 2 * m]) * EmulatedMotors.DEGREES_A_COUNT;
        log.record(m, motors.targets[m], nanos);
      }
    } else if (header < 0xA0 || header > 0xA2) {
      if (header == LEAVE) {
        release();
      }
      return;
    }
    heardNanos = nanos;
    reply(motors.report(header));
  }

  private void reply(byte[] report) {
    byte[] whole = Arrays.copyOf(report, report.length + 1);
    for (byte next : report) {
      whole[report.length] = (byte) (whole[report.length] - next);
    }
    if (!stuffing) {
      replies.writeBytes(whole);
      return;
    }
    replies.writeBytes(zeros ? new byte[] {0, 0x7E} : new byte[] {0x7E});
    for (byte next : whole) {
      boolean special = next == 0x7E || next == 0x7D;
      if (special) {
        replies.write(0x7D);
      }
      replies.write(special ? next ^ 0x20 : next);
    }
    replies.writeBytes(zeros ? new byte[] {0x7E, 0} : new byte[] {0x7E});
  }

  private void pass(long nanos) {
    if (controlled && nanos - heardNanos > TIMEOUT_NANOS) {
      runTo(heardNanos + TIMEOUT_NANOS);
      timeouts++;
      release();
    }
    runTo(nanos);
  }

  private void runTo(long nanos) {
    motors.run(Math.max(0, nanos - ranNanos) / 1e9);
    ranNanos = nanos;
  }

  private void release() {
    if (controlled) {
      Arrays.fill(motors.targets, 0);
    }
    controlled = false;
  }
}
