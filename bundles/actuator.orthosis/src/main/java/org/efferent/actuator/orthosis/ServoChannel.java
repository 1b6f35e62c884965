package org.efferent.actuator.orthosis;

import org.efferent.support.Messages;

/** One channel: what it was told, and so what it may be expected to report. */
final class ServoChannel {
  static final int OFF = 0;

  private static final int TOLERANCE = 2 * ActuatorTravel.PER_US;

  /** Several of the board's 20 ms periods, in each of which a pulse on its way changes. */
  private static final long STUCK_NANOS = 100_000_000;

  final ActuatorTravel travel;

  private int target;
  private float firstAsked = Float.NaN;
  private boolean following;
  private volatile int reported;
  private long progressNanos;

  /** The targets that may have drawn the pulse since the last report was asked for. */
  private int least;

  private int most;

  /** The targets that the report being waited for may reflect. */
  private int leastAsked;

  private int mostAsked;
  private int targetAsked;

  ServoChannel(ActuatorTravel travel) {
    this.travel = travel;
  }

  /** Takes over the pulse that the board was found sending. */
  void adopt(int pulse, long nanos) {
    target = pulse;
    reported = pulse;
    least = pulse;
    most = pulse;
    progressNanos = nanos;
  }

  int target() {
    return target;
  }

  int reported() {
    return reported;
  }

  /** Where it is, or NaN while it has no pulses. */
  float locate() {
    if (target == OFF) {
      return Float.NaN;
    }
    float position = travel.positionAt(target);
    if (!following) {
      firstAsked = Math.max(0, Math.min(1, position));
    }
    return position;
  }

  /**
   * Follows the gate, and says whether the target changed. Until the gate's position first changes
   * it is only a guess, to which a pulse would make the actuator jump.
   */
  boolean follow(float position) {
    if (Float.isNaN(firstAsked)) {
      firstAsked = position;
    }
    following |= position != firstAsked;
    int pulse = travel.pulseAt(position);
    if (!following || pulse == target) {
      return false;
    }
    target = pulse;
    least = least == OFF ? pulse : Math.min(least, pulse);
    most = Math.max(most, pulse);
    return true;
  }

  /** Its position is being asked for. */
  void asked() {
    leastAsked = least;
    mostAsked = most;
    targetAsked = target;
    least = target;
    most = target;
  }

  /** Takes the answer, and gives what is wrong with it, or an empty string. */
  String verify(int pulse, long askedNanos) {
    int before = reported == OFF ? targetAsked : reported;
    boolean onItsWay =
        pulse >= Math.min(before, leastAsked) - TOLERANCE
            && pulse <= Math.max(before, mostAsked) + TOLERANCE;
    if (pulse != reported || Math.abs(pulse - targetAsked) <= TOLERANCE) {
      progressNanos = askedNanos;
    }
    reported = pulse;
    if (onItsWay && askedNanos - progressNanos < STUCK_NANOS) {
      return "";
    }
    return ("sends %s on channel %s, not %s; check the cable, that no script or other program"
            + " moves it, and that the channel is a servo whose Min and Max cover open.us and"
            + " closed.us")
        .formatted(inWords(pulse), travel.channel(), inWords(targetAsked));
  }

  private static String inWords(int pulse) {
    return pulse == OFF
        ? "no pulses"
        : Messages.number(pulse / (double) ActuatorTravel.PER_US) + " us";
  }
}
