package org.efferent.actuator.abilityhand;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.efferent.api.Clock;
import org.efferent.api.device.Drive;
import org.efferent.serial.Link;

/**
 * The conversation with an open hand. It only reads until a joint is asked to move, and from then
 * on repeats its targets, since a hand that hears nothing goes back to its own control.
 */
final class AbilityHandDrive implements Drive {
  private static final long KEEP_ALIVE_NANOS = 20_000_000;

  /** Long enough for a reply at the slowest rate. On RS-485, talking sooner would collide. */
  private static final long REPLY_NANOS = 15_000_000;

  /** Just short of the hand's 300 ms. */
  private static final long LAPSE_NANOS = 280_000_000;

  private static final long GREETING_NANOS = 500_000_000;
  private static final int GREETING_REPLIES = 3;
  private static final double LONGEST_STEP_SECONDS = 0.04;
  private static final double[] NO_ANGLES = {};

  private final Link link;
  private final String port;
  private final List<JointTarget> joints;
  private final LastTargets grip;
  private final Clock clock;
  private final int variant;
  private final long timeoutNanos;
  private final HandCommandWriter commands;
  private final ReplyParser replies = new ReplyParser();
  private final byte[] received = new byte[1024];
  private final double[] angles = new double[HandCommandWriter.MOTORS];
  private volatile boolean inControl;
  private boolean waiting;
  private boolean heardBytes;
  private long replyCount;
  private long sentNanos;
  private long unansweredNanos;
  private long steppedNanos;
  private long heardNanos;

  AbilityHandDrive(
      Link link,
      AbilityHand.Config config,
      List<JointTarget> joints,
      LastTargets grip,
      Clock clock) {
    this.grip = grip;
    this.link = link;
    this.joints = joints;
    this.clock = clock;
    port = config.port().strip();
    variant = config.feedback().variant;
    timeoutNanos = config.timeout_ms() * 1_000_000L;
    commands = new HandCommandWriter(config.address());
  }

  /** Reads until it knows where the joints are, and takes over a grip that has not lapsed. */
  void greet() throws IOException {
    long began = clock.nanos();
    send();
    while (listen(5) < GREETING_REPLIES) {
      if (clock.nanos() - began > GREETING_NANOS) {
        throw new IOException(
            heardBytes
                ? "what answers on "
                    + port
                    + " is not understood; check baud, and switch on byte stuffing in the PSYONIC"
                    + " app (We46 and We47)"
                : "no Ability Hand answers on "
                    + port
                    + "; check its power, wiring, baud and address, and in the PSYONIC app switch"
                    + " on UART (We16) and byte stuffing (We46 and We47)");
      }
      if (maySend(0)) {
        send();
      }
    }
    steppedNanos = clock.nanos();
    double[] targets = grip.take(steppedNanos - LAPSE_NANOS);
    for (int a = 0; a < targets.length; a++) {
      joints.get(a).resume(targets[a]);
      inControl = true;
    }
  }

  @Override
  public void move(float[] positions, String grasp) throws IOException {
    check();
    // A target that could not be sent now would go out later, in a hold.
    if (!maySend(0)) {
      return;
    }
    long now = clock.nanos();
    double seconds = Math.min(LONGEST_STEP_SECONDS, (now - steppedNanos) / 1e9);
    steppedNanos = now;
    boolean asked = false;
    for (int a = 0; a < positions.length; a++) {
      asked |= joint(a).follow(positions[a], seconds);
    }
    if (asked) {
      inControl = true;
    }
    send();
  }

  @Override
  public void hold() throws IOException {
    check();
    steppedNanos = clock.nanos();
    if (maySend(KEEP_ALIVE_NANOS)) {
      send();
    }
  }

  /**
   * Once in control it gives the targets: starting from a blocked finger would slacken its grip.
   */
  @Override
  public void locate(float[] positions) {
    for (int a = 0; a < positions.length; a++) {
      positions[a] = joint(a).locate();
    }
  }

  /** A joint, whose target goes with its readings while the hand is under its own control. */
  private JointTarget joint(int axis) {
    JointTarget joint = joints.get(axis);
    if (!inControl) {
      joint.stay();
    }
    return joint;
  }

  private boolean maySend(long gapNanos) {
    return clock.nanos() - sentNanos >= Math.max(gapNanos, waiting ? REPLY_NANOS : 0);
  }

  private void send() throws IOException {
    for (int a = 0; a < angles.length; a++) {
      angles[joints.get(a).motor] = joints.get(a).motorTarget();
    }
    ByteBuffer frame =
        inControl
            ? commands.frame(HandCommandWriter.POSITION + variant, angles)
            : commands.frame(HandCommandWriter.READ + variant, NO_ANGLES);
    link.write(frame.array(), frame.arrayOffset(), frame.limit());
    sentNanos = clock.nanos();
    if (!waiting) {
      unansweredNanos = sentNanos;
      waiting = true;
    }
  }

  private void check() throws IOException {
    long now = clock.nanos();
    // After a lapse the fingers may be anywhere, and would jump back to the old targets.
    if (inControl && now - sentNanos > LAPSE_NANOS) {
      throw new IOException(
          "the hand on "
              + port
              + " was left too long without a command; lighten the computer's load");
    }
    listen(0);
    if (waiting && now - unansweredNanos >= timeoutNanos) {
      throw new IOException(
          "the hand on " + port + " has stopped answering; check its power and cable");
    }
  }

  /** Takes what has arrived, and gives the number of replies so far. */
  private long listen(int timeoutMs) throws IOException {
    int filled = link.read(received, 0, received.length, timeoutMs);
    for (int count = filled; count > 0 && filled < received.length; filled += count) {
      count = link.read(received, filled, received.length - filled, 0);
    }
    heardBytes |= filled > 0;
    return parse(filled);
  }

  private synchronized long parse(int count) {
    for (int i = 0; i < count; i++) {
      if (replies.accept(received[i])) {
        replyCount++;
        heardNanos = unansweredNanos;
        waiting = false;
        for (int a = 0; a < angles.length; a++) {
          int motor = joints.get(a).motor;
          joints.get(a).measured(replies.latest.degrees(motor), replies.latest.isLimited(motor));
        }
      }
    }
    return replyCount;
  }

  @Override
  public synchronized Map<String, Object> details() {
    Map<String, Object> details = HandReadings.of(replies.latest, joints);
    details.put("inControl", inControl);
    details.put("replies", replyCount);
    return details;
  }

  /** It does not tell the hand to leave, so one that is opened again at once keeps its grip. */
  @Override
  public void close() {
    if (inControl) {
      grip.leave(joints.stream().mapToDouble(JointTarget::target).toArray(), heardNanos);
    }
    link.close();
  }
}
