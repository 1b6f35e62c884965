package org.efferent.actuator.stimulator;

import java.io.IOException;
import org.efferent.api.Clock;
import org.efferent.serial.Link;

/**
 * Commands and their acknowledgements. Only a stop may overtake a command that is unanswered. An
 * acknowledgement counts only if it bears the packet number of what is awaited.
 */
final class CommandExchange {
  static final int INIT_LIST = 30;
  static final int UPDATE = 32;
  static final int STOP = 34;

  private static final int NOTHING = -2;
  private static final int INIT = 1;
  private static final int INIT_ACK = 2;
  private static final int UNKNOWN_COMMAND = 3;
  private static final int STIMULATION_ERROR = 38;
  private static final int WRONG_MODE = -3;
  private static final long MS = 1_000_000;
  private static final int REPEAT_MS = 20;

  /** Added to the device's own time: an adapter's default timer of 16 ms, and USB. */
  private static final int ADAPTER_MS = 20;

  /** Time for the watchdog to end an earlier session, and then for two calls of Init. */
  private static final int GREETING_MS = RehastimLimits.WATCHDOG_MS + 1300;

  private final Link link;
  private final String port;
  private final long timeoutNanos;
  private final Clock clock;
  private final ScienceModeFrames frames = new ScienceModeFrames();
  private final byte[] received = new byte[1024];
  private boolean greeted;
  private boolean called;
  private boolean knownIdle;
  private int number;
  private int awaited = NOTHING;

  /** The number of the first packet that asked for what is awaited. A stop is asked for often. */
  private int awaitedNumber;

  private int overtakenNumber = NOTHING;
  private long awaitedNanos;
  private long sentNanos;

  CommandExchange(Link link, String port, int timeoutMs, Clock clock) {
    this.link = link;
    this.port = port;
    this.clock = clock;
    timeoutNanos = (timeoutMs + ADAPTER_MS) * MS;
  }

  /**
   * Stops a device that was left running. Then it keeps silent until the device calls, so that the
   * watchdog ends whatever the stop did not.
   */
  void greet() throws IOException {
    long began = clock.nanos();
    stopAndWait();
    while (clock.nanos() - began < GREETING_MS * MS) {
      listen(REPEAT_MS);
      if (called) {
        called = false;
        if (stopAndWait()) {
          greeted = true;
          return;
        }
      }
    }
    throw new IOException(
        "no RehaStim2 answers on "
            + port
            + "; check the port, switch it on and choose ScienceMode");
  }

  /** Asks for a stop until that is acknowledged or the time is up, and returns which. */
  boolean stopAndWait() throws IOException {
    long began = clock.nanos();
    send(STOP);
    while (!isAnswered() && clock.nanos() - began < timeoutNanos) {
      if (isQuietFor(REPEAT_MS)) {
        send(STOP);
      }
      listen(REPEAT_MS);
    }
    return isAnswered();
  }

  void send(int command, int... data) throws IOException {
    number = ScienceModeFrames.next(number);
    write(ScienceModeFrames.frame(number, command, data));
    sentNanos = clock.nanos();
    if (isAnswered()) {
      awaitedNanos = sentNanos;
    }
    if (command != awaited) {
      overtakenNumber = isAnswered() ? NOTHING : awaitedNumber;
      awaitedNumber = number;
    }
    awaited = command;
    knownIdle &= command == STOP;
  }

  boolean isAnswered() {
    return awaited == NOTHING;
  }

  boolean isQuietFor(int ms) {
    return clock.nanos() - sentNanos >= ms * MS;
  }

  /**
   * Takes in what has arrived without waiting, and throws if the device reports a fault or is
   * silent.
   */
  void check() throws IOException {
    long now = clock.nanos();
    int reads = 0;
    while (listen(0) && reads < received.length) {
      reads++;
    }
    if (!isAnswered() && now - awaitedNanos > timeoutNanos) {
      throw fault(
          "has stopped answering; press its emergency switch if it still stimulates, and check its cable and power");
    }
  }

  private boolean listen(int timeoutMs) throws IOException {
    int count = link.read(received, 0, received.length, timeoutMs);
    for (int i = 0; i < count; i++) {
      if (frames.accept(received[i])) {
        heard(frames.command(), frames.result());
      }
    }
    return count > 0;
  }

  private void heard(int command, int result) throws IOException {
    switch (command) {
      case INIT -> {
        if (greeted) {
          throw fault("restarted or lost the link; check its power and cable");
        }
        write(ScienceModeFrames.frame(frames.number(), INIT_ACK, 0));
        called = true;
        knownIdle = true;
      }
      case STIMULATION_ERROR -> throw fault(stimulationError(result));
      case UNKNOWN_COMMAND -> refused("does not know a command; check that it runs ScienceMode2");
      case INIT_LIST + 1, UPDATE + 1, STOP + 1 -> acknowledged(command - 1, result);
      default -> {
        // Such as a MOTOmed's readings, which nothing here asks for.
      }
    }
  }

  private void acknowledged(int command, int result) throws IOException {
    boolean current =
        command == awaited
            && ((frames.number() - awaitedNumber) & 0xFF) <= ((number - awaitedNumber) & 0xFF);
    // The protocol leaves open what a device says to a stop when it has nothing to stop.
    boolean needless = command == STOP && result == WRONG_MODE && (knownIdle || !current);
    if (result != 0 && !needless) {
      refused(refusal(result));
    } else if (current) {
      knownIdle = command == STOP;
      awaited = NOTHING;
    } else if (awaited == STOP && frames.number() == overtakenNumber) {
      // The stop overtook this command, and its own reply may take as long again.
      overtakenNumber = NOTHING;
      awaitedNanos = clock.nanos();
    }
  }

  /** A device that has not been greeted may refuse anything. */
  private void refused(String why) throws IOException {
    if (greeted) {
      throw fault(why);
    }
  }

  private static String stimulationError(int code) {
    return switch (code) {
      case -1 -> "stopped at its emergency switch; plug the switch in and release it";
      case -2 -> "stopped with an electrode error; check the electrodes' contact and leads";
      case -3 ->
          "stopped with a fault in a stimulation module; restart it, and have it serviced if that recurs";
      default -> "stopped with error " + code + "; see its display, and restart it";
    };
  }

  private static String refusal(int code) {
    return switch (code) {
      case -1 -> "received a damaged command; check its cable";
      case -2 -> "refused a pattern's values; lower the frequency, width or current";
      case WRONG_MODE -> "is in the wrong mode for a command; restart it and choose ScienceMode";
      case -8 -> "is busy; end whatever else it is running";
      default -> "refused a command with result " + code + "; restart it";
    };
  }

  IOException fault(String what) {
    return new IOException("the RehaStim2 on " + port + " " + what);
  }

  private void write(byte[] frame) throws IOException {
    link.write(frame, 0, frame.length);
  }

  void close() {
    link.close();
  }
}
