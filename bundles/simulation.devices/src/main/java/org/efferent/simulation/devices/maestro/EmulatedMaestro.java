package org.efferent.simulation.devices.maestro;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.efferent.serial.EmulatedDevice;
import org.efferent.simulation.devices.TargetLog;

/**
 * A Maestro in USB Dual Port mode with otherwise factory settings, which speaks the compact
 * protocol's commands for single servos. Acceleration limits are accepted and have no effect.
 */
public final class EmulatedMaestro implements EmulatedDevice {
  /** The error bit for a command that makes no sense or is cut short. */
  public static final int PROTOCOL_ERROR = 1 << 4;

  /** The error bit for the serial time-out. */
  public static final int TIMEOUT_ERROR = 1 << 5;

  private static final int SET_TARGET = 0x84;
  private static final int SET_SPEED = 0x87;
  private static final int SET_ACCELERATION = 0x89;
  private static final int GET_POSITION = 0x90;
  private static final int GET_MOVING = 0x93;
  private static final int GET_ERRORS = 0xA1;
  private static final int GO_HOME = 0xA2;
  private static final double QUARTERS = 4;
  private static final long PERIOD_NANOS = 20_000_000;

  private final int[] targets;
  private final int[] pulses;
  private final int[] speeds;
  private final TargetLog log;
  private final ByteArrayOutputStream answers = new ByteArrayOutputStream();
  private final int[] packet = new int[4];
  private int filled;
  private int errors;
  private int leastPulse = 3968;
  private int mostPulse = 8000;
  private boolean deaf;

  private long timeoutNanos;
  private boolean heard;
  private long heardNanos;
  private long period;

  /** A Micro Maestro, with six channels. */
  public EmulatedMaestro() {
    this(6);
  }

  /** A model with this many channels. */
  public EmulatedMaestro(int channels) {
    targets = new int[channels];
    pulses = new int[channels];
    speeds = new int[channels];
    log = new TargetLog(channels);
  }

  /** The targets sent to it, in microseconds and before its own limits; NaN for no pulses. */
  public TargetLog targets() {
    return log;
  }

  /** The pulse on a channel now, in microseconds; zero for none. */
  public synchronized double pulseUs(int channel) {
    return pulses[channel] / QUARTERS;
  }

  /** A channel's speed limit, in quarters of a microsecond each 10 ms; zero for none. */
  public synchronized int speed(int channel) {
    return speeds[channel];
  }

  /** Whether any pulse is still on its way to its target. */
  public synchronized boolean isMoving() {
    return !Arrays.equals(pulses, targets);
  }

  /** Sets every channel's Min and Max. */
  public synchronized void limitPulses(int leastUs, int mostUs) {
    leastPulse = (int) (leastUs * QUARTERS);
    mostPulse = (int) (mostUs * QUARTERS);
  }

  /** Sets the serial time-out; zero is off. */
  public synchronized void timeOutAfter(int ms) {
    timeoutNanos = ms * 1_000_000L;
  }

  /** Takes no notice of the port, as in the factory's UART mode, on the TTL port, or when hung. */
  public synchronized void deafen(boolean on) {
    deaf = on;
  }

  /** Sets error bits, which sends the outputs home. */
  public synchronized void raise(int bits) {
    errors |= bits;
    goHome();
  }

  /** Cuts its power for a moment. */
  public synchronized void restart() {
    Arrays.fill(targets, 0);
    Arrays.fill(pulses, 0);
    Arrays.fill(speeds, 0);
    answers.reset();
    errors = 0;
    filled = 0;
    heard = false;
  }

  @Override
  public synchronized void receive(byte[] bytes, int offset, int length, long nanos) {
    pass(nanos);
    for (int i = offset; i < offset + length && !deaf; i++) {
      take(bytes[i] & 0xFF, nanos);
    }
  }

  @Override
  public synchronized void advance(long nanos, Wire out) {
    pass(nanos);
    if (answers.size() > 0) {
      out.send(answers.toByteArray(), 0, answers.size());
      answers.reset();
    }
  }

  private void take(int next, long nanos) {
    boolean isCommand = next >= 0x80;
    if (isCommand == (filled > 0)) {
      raise(PROTOCOL_ERROR);
      filled = 0;
      if (!isCommand) {
        return;
      }
    }
    packet[filled++] = next;
    int size =
        switch (packet[0]) {
          case SET_TARGET, SET_SPEED, SET_ACCELERATION -> 4;
          case GET_POSITION -> 2;
          default -> 1;
        };
    if (filled == size) {
      filled = 0;
      if ((size == 1 || packet[1] < targets.length) && obey(nanos)) {
        heard = true;
        heardNanos = nanos;
      } else {
        raise(PROTOCOL_ERROR);
      }
    }
  }

  private boolean obey(long nanos) {
    int channel = packet[1];
    int value = packet[2] + 128 * packet[3];
    switch (packet[0]) {
      case SET_TARGET -> aim(channel, value, nanos);
      case SET_SPEED -> speeds[channel] = value;
      case GET_POSITION -> answer(pulses[channel]);
      case GET_MOVING -> answers.write(isMoving() ? 1 : 0);
      case GET_ERRORS -> {
        answer(errors);
        errors = 0;
      }
      case GO_HOME -> goHome();
      default -> {
        return packet[0] == SET_ACCELERATION;
      }
    }
    return true;
  }

  private void aim(int channel, int value, long nanos) {
    log.record(channel, value == 0 ? Double.NaN : value / QUARTERS, nanos);
    targets[channel] = value == 0 ? 0 : Math.max(leastPulse, Math.min(mostPulse, value));
    // With no pulse to start from, the speed limit does not apply.
    if (value == 0 || pulses[channel] == 0 || speeds[channel] == 0) {
      pulses[channel] = targets[channel];
    }
  }

  private void answer(int value) {
    answers.write(value);
    answers.write(value >> 8);
  }

  private void goHome() {
    Arrays.fill(targets, 0);
    Arrays.fill(pulses, 0);
  }

  private void pass(long nanos) {
    long now = Math.floorDiv(nanos, PERIOD_NANOS);
    long periods = Math.max(0, now - period);
    period = now;
    for (int c = 0; c < pulses.length; c++) {
      long reach = speeds[c] == 0 ? Integer.MAX_VALUE : 2 * periods * speeds[c];
      pulses[c] = (int) Math.max(pulses[c] - reach, Math.min(pulses[c] + reach, targets[c]));
    }
    if (heard && timeoutNanos > 0 && nanos - heardNanos > timeoutNanos) {
      heard = false;
      raise(TIMEOUT_ERROR);
    }
  }
}
