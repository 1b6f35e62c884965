package org.efferent.actuator.orthosis;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.Clock;
import org.efferent.api.device.Drive;
import org.efferent.serial.Link;

/**
 * The conversation with an open Maestro. Its answers have no framing, so one poll is under way at a
 * time and its bytes are counted. Once greeted, it never waits for them.
 */
final class MaestroDrive implements Drive {
  private static final long POLL_NANOS = 20_000_000;
  private static final long SETTLE_NANOS = 25_000_000;
  private static final int SETTLE_TRIES = 10;

  private final Link link;
  private final String port;
  private final ServoChannel[] outputs;
  private final long timeoutNanos;
  private final Clock clock;
  private final MaestroCommands commands = new MaestroCommands();
  private final byte[] answer = new byte[256];
  private int expected;
  private int received;
  private long askedNanos;
  private boolean targetsSent;
  private String fault = "";
  private final AtomicLong polls = new AtomicLong();

  MaestroDrive(Link link, String port, List<ActuatorTravel> travels, int timeoutMs, Clock clock) {
    this.link = link;
    this.port = port;
    this.clock = clock;
    outputs = travels.stream().map(ServoChannel::new).toArray(ServoChannel[]::new);
    timeoutNanos = timeoutMs * 1_000_000L;
  }

  /** Finds what the board is sending and sets its speed limits. It sets no target. */
  void greet(double speed) throws IOException {
    // Errors from before, such as the time-out after the last run, are cleared unread.
    commands.getErrors();
    send(2);
    if (!await()) {
      throw new IOException(
          "no Maestro answers on "
              + port
              + "; use its command port, not its TTL port, and in the Maestro Control Center set"
              + " the serial mode to USB Dual Port (it ships in UART mode) with CRC off");
    }
    pause();
    link.read(answer, 0, answer.length, 0);
    int[] pulses = steadyPulses();
    for (int a = 0; a < outputs.length; a++) {
      ActuatorTravel travel = outputs[a].travel;
      if (pulses[a] != ServoChannel.OFF
          && pulses[a] < ActuatorTravel.LEAST_US * ActuatorTravel.PER_US) {
        throw problem(
            "has no servo on channel "
                + travel.channel()
                + "; set the channel's mode to Servo in the Maestro Control Center");
      }
      outputs[a].adopt(pulses[a], clock.nanos());
      commands.setSpeed(travel.channel(), travel.boardSpeed(speed));
      // An acceleration limit would carry the pulse on past a stop.
      commands.setAcceleration(travel.channel(), 0);
    }
    poll();
  }

  /** With no checksum, a reading is believed only when the next agrees. */
  private int[] steadyPulses() throws IOException {
    int[] before = {};
    for (int tries = 0; tries < SETTLE_TRIES; tries++) {
      poll();
      if (!await()) {
        throw problem("did not report every channel; check that it has those in channels");
      }
      if (word(outputs.length) != 0) {
        throw problem("reports " + MaestroErrors.explain(word(outputs.length)));
      }
      int[] pulses = new int[outputs.length];
      Arrays.setAll(pulses, this::word);
      if (Arrays.equals(pulses, before)) {
        return pulses;
      }
      before = pulses;
      pause();
    }
    throw problem("keeps changing its channels; stop its script, and set their mode to Servo");
  }

  private void pause() {
    for (long end = clock.nanos() + SETTLE_NANOS; end - clock.nanos() > 0; ) {
      clock.sleep(end - clock.nanos());
    }
  }

  private boolean await() throws IOException {
    boolean late = false;
    while (received < expected && !late) {
      late = clock.nanos() - askedNanos >= timeoutNanos;
      received += link.read(answer, received, expected - received, late ? 0 : 10);
    }
    return received == expected;
  }

  @Override
  public void move(float[] positions, String grasp) throws IOException {
    check();
    for (int a = 0; a < outputs.length; a++) {
      if (outputs[a].follow(positions[a])) {
        commands.setTarget(outputs[a].travel.channel(), outputs[a].target());
        targetsSent = true;
      }
    }
    flush();
  }

  /** The last targets stand: the gate keeps each within a step of its pulse. */
  @Override
  public void hold() throws IOException {
    check();
    flush();
  }

  @Override
  public void locate(float[] positions) {
    for (int a = 0; a < outputs.length; a++) {
      positions[a] = outputs[a].locate();
    }
  }

  private void flush() throws IOException {
    if (expected == 0 && clock.nanos() - askedNanos >= POLL_NANOS) {
      poll();
    } else {
      commands.sendTo(link);
    }
  }

  private void poll() throws IOException {
    for (ServoChannel output : outputs) {
      commands.getPosition(output.travel.channel());
      output.asked();
    }
    commands.getErrors();
    send(2 * outputs.length + 2);
  }

  private void send(int answerBytes) throws IOException {
    commands.sendTo(link);
    expected = answerBytes;
    received = 0;
    askedNanos = clock.nanos();
  }

  private void check() throws IOException {
    if (fault.isEmpty()) {
      fault = listen();
      if (fault.isEmpty()) {
        return;
      }
      restoreTargets();
    }
    throw problem(fault);
  }

  /** Takes what has arrived, and gives what is wrong, or an empty string. */
  private String listen() throws IOException {
    long waited = clock.nanos() - askedNanos;
    for (int count = 1; count > 0 && received <= expected; received += count) {
      count = link.read(answer, received, answer.length - received, 0);
    }
    if (received > expected) {
      return "sent bytes that were not asked for; check the cable, and close other programs";
    }
    if (received < expected) {
      return waited < timeoutNanos ? "" : "has stopped answering; check its power and cable";
    }
    return expected == 0 ? "" : verify();
  }

  private String verify() {
    expected = 0;
    received = 0;
    int errors = word(outputs.length);
    if (errors != 0) {
      // What the user set the board to do on a time-out is not to be undone.
      targetsSent &= errors != MaestroErrors.TIMED_OUT;
      return "reports " + MaestroErrors.explain(errors);
    }
    for (int a = 0; a < outputs.length; a++) {
      String wrong = outputs[a].verify(word(a), askedNanos);
      if (!wrong.isEmpty()) {
        return wrong;
      }
    }
    polls.incrementAndGet();
    return "";
  }

  /** A damaged target would otherwise draw its actuator on after the port has closed. */
  private void restoreTargets() throws IOException {
    if (targetsSent) {
      for (ServoChannel output : outputs) {
        commands.setTarget(output.travel.channel(), output.target());
      }
      commands.sendTo(link);
    }
  }

  private int word(int index) {
    return (answer[2 * index] & 0xFF) | (answer[2 * index + 1] & 0xFF) << 8;
  }

  private IOException problem(String what) {
    return new IOException("the Maestro on " + port + " " + what);
  }

  @Override
  public Map<String, Object> details() {
    Map<String, Object> pulses = new LinkedHashMap<>();
    for (ServoChannel output : outputs) {
      pulses.put(
          String.valueOf(output.travel.channel()),
          output.reported() / (double) ActuatorTravel.PER_US);
    }
    return Map.of("pulsesUs", pulses, "polls", polls.get());
  }

  @Override
  public void close() {
    link.close();
  }
}
