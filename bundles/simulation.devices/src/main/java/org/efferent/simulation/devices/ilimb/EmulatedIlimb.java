package org.efferent.simulation.devices.ilimb;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.efferent.serial.EmulatedDevice;

/** An ideal hand behind the controller's protocol: its fingers are where it thinks they are. */
public final class EmulatedIlimb implements EmulatedDevice {
  private static final int FINGERS = 5;
  private static final int HOLD = 1;
  private static final int MOVE = 2;
  private static final double CLOSED = 250;
  private static final double TRAVEL_NANOS = 0.8e9;
  private static final long LINK_NANOS = 200_000_000;

  private final byte[] window = new byte[10];
  private final ByteArrayOutputStream replies = new ByteArrayOutputStream();
  private final double[] fingers = {0.5, 0.5, 0.5, 0.5, 0.5};
  private final double[] targets = fingers.clone();
  private double obstacle = 1;
  private boolean linked;
  private byte sequence;
  private long heardNanos;
  private long movedNanos;

  /** Where a finger is, from 0 (open) to 1 (closed). */
  public synchronized double finger(int finger) {
    return fingers[finger];
  }

  /** Whether any motor has power. */
  public synchronized boolean isMoving() {
    boolean moving = false;
    for (int f = 0; f < FINGERS; f++) {
      moving |= fingers[f] != reachable(f);
    }
    return moving;
  }

  /** Puts something in the way of the index finger. */
  public synchronized void blockIndexAt(double position) {
    obstacle = position;
  }

  /** Cuts the controller's power for a moment. */
  public synchronized void restart() {
    linked = false;
    stop();
  }

  @Override
  public synchronized void receive(byte[] bytes, int offset, int length, long nanos) {
    move(nanos);
    for (int i = offset; i < offset + length; i++) {
      System.arraycopy(window, 1, window, 0, window.length - 1);
      window[window.length - 1] = bytes[i];
      if (window[0] == (byte) 0xA5
          && (window[1] == HOLD || window[1] == MOVE)
          && crc(window) == 0) {
        obey(nanos);
        reply();
        Arrays.fill(window, (byte) 0);
      }
    }
  }

  @Override
  public synchronized void advance(long nanos, Wire out) {
    move(nanos);
    if (replies.size() > 0) {
      out.send(replies.toByteArray(), 0, replies.size());
      replies.reset();
    }
  }

  private void obey(long nanos) {
    if (window[1] == HOLD) {
      linked = true;
      stop();
    } else if (linked && (byte) (window[2] - sequence) > 0) {
      Arrays.setAll(targets, f -> Math.min(1, (window[3 + f] & 0xFF) / CLOSED));
    } else {
      return;
    }
    sequence = window[2];
    heardNanos = nanos;
  }

  private void reply() {
    byte[] reply = {0x5A, window[1], window[2], 0, 0, 0, 0, 0, (byte) (linked ? 0 : 0x20)};
    for (int f = 0; f < FINGERS; f++) {
      reply[3 + f] = (byte) Math.round(fingers[f] * CLOSED);
      if (fingers[f] == reachable(f) && fingers[f] < targets[f]) {
        reply[8] |= (byte) (1 << f);
      }
    }
    replies.writeBytes(reply);
    replies.write(crc(reply) >> 8);
    replies.write(crc(reply));
  }

  private void move(long nanos) {
    long until = Math.min(nanos, heardNanos + LINK_NANOS);
    double reach = linked ? Math.max(0, until - movedNanos) / TRAVEL_NANOS : 0;
    movedNanos = nanos;
    Arrays.setAll(
        fingers, f -> Math.max(fingers[f] - reach, Math.min(fingers[f] + reach, reachable(f))));
    if (until < nanos) {
      restart();
    }
  }

  private double reachable(int finger) {
    return finger == 1 ? Math.min(obstacle, targets[finger]) : targets[finger];
  }

  private void stop() {
    System.arraycopy(fingers, 0, targets, 0, FINGERS);
  }

  /** The remainder of the message's bits divided by x^16 + x^12 + x^5 + 1, starting from ones. */
  private static int crc(byte[] message) {
    int remainder = 0xFFFF;
    for (int bit = 0; bit < 8 * message.length; bit++) {
      int top = (remainder >> 15) ^ (message[bit / 8] >> (7 - bit % 8) & 1);
      remainder = (remainder << 1 & 0xFFFF) ^ top * 0x1021;
    }
    return remainder;
  }
}
