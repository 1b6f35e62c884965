package org.efferent.actuator.ilimb;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.Clock;
import org.efferent.api.CommandLayout;
import org.efferent.api.device.Drive;
import org.efferent.serial.Link;

/** The conversation with an open controller. It never waits for a reply, only notices none came. */
final class IlimbDrive implements Drive {
  private static final long HEARTBEAT_NANOS = 40_000_000;
  private static final int GREETING_GAP_MS = 50;

  /** Opening the port resets an ESP32, which then takes a second or so to start. */
  private static final long GREETING_NANOS = 3_000_000_000L;

  private static final float[] NO_TARGETS = new float[IlimbFrames.FINGERS];

  private final Link link;
  private final String port;
  private final long timeoutNanos;
  private final Clock clock;
  private final IlimbFrames frames = new IlimbFrames();
  private final byte[] received = new byte[1024];
  private final long[] sentNanos = new long[256];
  private final float[] positions = new float[IlimbFrames.FINGERS];
  private boolean holding;
  private volatile long sent;
  private volatile long acknowledged;
  private volatile long strayBytes;
  private volatile int stalled;

  IlimbDrive(Link link, String port, int timeoutMs, Clock clock) {
    this.link = link;
    this.port = port;
    this.clock = clock;
    timeoutNanos = timeoutMs * 1_000_000L;
  }

  /** Tells the controller to hold until it answers, so that nothing else is ever told to move. */
  void greet() throws IOException {
    for (long began = clock.nanos(); clock.nanos() - began < GREETING_NANOS; ) {
      send(IlimbFrames.HOLD, NO_TARGETS);
      for (long asked = clock.nanos(); clock.nanos() - asked < GREETING_GAP_MS * 1_000_000L; ) {
        listen(GREETING_GAP_MS);
        if (acknowledged > 0) {
          return;
        }
      }
    }
    throw new IOException(
        "no i-Limb controller answers on " + port + "; check the port, its power and its firmware");
  }

  @Override
  public void move(float[] targets, String grasp) throws IOException {
    check();
    send(IlimbFrames.MOVE, targets);
  }

  @Override
  public void hold() throws IOException {
    if (!holding || clock.nanos() - sentNanos[(int) (sent & 0xFF)] >= HEARTBEAT_NANOS) {
      send(IlimbFrames.HOLD, NO_TARGETS);
    }
    check();
  }

  @Override
  public void locate(float[] into) {
    System.arraycopy(positions, 0, into, 0, positions.length);
  }

  private void send(byte type, float[] targets) throws IOException {
    long sequence = sent + 1;
    byte[] command = frames.command(type, (int) sequence, targets);
    link.write(command, 0, command.length);
    sentNanos[(int) (sequence & 0xFF)] = clock.nanos();
    sent = sequence;
    holding = type == IlimbFrames.HOLD;
  }

  private void check() throws IOException {
    listen(0);
    long oldest = Math.max(acknowledged + 1, sent - 0xFF);
    if (oldest <= sent && clock.nanos() - sentNanos[(int) (oldest & 0xFF)] > timeoutNanos) {
      throw new IOException(
          "the controller on " + port + " has stopped answering; check its power and cable");
    }
  }

  private void listen(int timeoutMs) throws IOException {
    int count = link.read(received, 0, received.length, timeoutMs);
    for (int i = 0; i < count; i++) {
      if (frames.accept(received[i])) {
        heard();
      }
    }
  }

  private void heard() throws IOException {
    long sequence = sent - ((sent - frames.sequence()) & 0xFF);
    if (sequence <= acknowledged) {
      return;
    }
    if (frames.isUnlinked()) {
      throw new IOException(
          "the controller on " + port + " restarted or lost the link; check its power and cable");
    }
    for (int f = 0; f < positions.length; f++) {
      positions[f] = frames.position(f);
    }
    stalled = frames.stalled();
    strayBytes = frames.strayBytes();
    acknowledged = sequence;
  }

  @Override
  public Map<String, Object> details() {
    int bits = stalled;
    List<String> blocked =
        IntStream.range(0, IlimbFrames.FINGERS)
            .filter(f -> (bits >> f & 1) != 0)
            .mapToObj(CommandLayout.FINGERS::get)
            .toList();
    return Map.of(
        "sent", sent, "acknowledged", acknowledged, "strayBytes", strayBytes, "stalled", blocked);
  }

  @Override
  public void close() {
    link.close();
  }
}
