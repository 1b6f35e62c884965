package org.efferent.acquisition.cyton;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.api.Clock;
import org.efferent.serial.Link;

/** The conversation that takes a board from any state to streaming as the settings ask. */
final class BoardSetup {
  private static final String END = "$$$";
  private static final Pattern FIRMWARE = Pattern.compile("Firmware: (v(\\d)[\\d.]{0,12})");
  private static final Pattern FAILURE = Pattern.compile("(Failure|Timeout)[ -#%-~]{0,100}");
  private static final int TRIES = 3;
  private static final int MOST_TEXT = 4096;
  private static final int QUIET_MS = 100;
  private static final int DRAIN_MS = 600;
  private static final int REPLY_MS = 1500;
  private static final int RESET_MS = 2000;

  /** Firmware before v2 loses characters that are less than 10 ms apart. */
  private static final long PACE_NANOS = 20_000_000;

  final String port;

  private final Link link;
  private final Clock clock;
  private final byte[] bytes = new byte[1024];
  private String firmware = "v1 or older";
  private int generation = 1;

  BoardSetup(Link link, String port, Clock clock) {
    this.link = link;
    this.port = port;
    this.clock = clock;
  }

  String firmware() {
    return firmware;
  }

  /** Sets the board up and starts its stream, with nothing older left on the way. */
  void start(CytonChannels montage) throws IOException {
    silence();
    String banner = reset();
    Matcher version = FIRMWARE.matcher(banner);
    if (version.find()) {
      firmware = version.group(1);
      generation = Integer.parseInt(version.group(2));
    }
    if (generation >= 3) {
      // A reset keeps the rate and the mode that another program chose.
      restore("~~", "250", "~6");
      restore("//", "default", "/0");
    }
    chooseDaisy(montage.daisy, banner.contains("Daisy"));
    for (int input = 0; input < montage.inputs; input++) {
      setChannel(montage.command(input));
    }
    drain();
    send("b");
  }

  /** Stops the stream, which would otherwise drain the battery. */
  void stop() {
    try {
      link.write(new byte[] {'s'}, 0, 1);
      // Closing a port may discard what it has not yet sent.
      clock.sleep(PACE_NANOS);
    } catch (IOException gone) {
      // The next start stops it.
    }
  }

  /** Opening the port resets nothing, so the board may be streaming for a program that crashed. */
  private void silence() throws IOException {
    for (int i = 0; i < TRIES; i++) {
      send("s");
      if (drain()) {
        return;
      }
    }
    throw new IOException(
        "the device on %s does not stop sending; switch the Cyton off and on, or correct port"
            .formatted(port));
  }

  /** It takes several tries if half a command was left in the board, or the dongle is waking. */
  private String reset() throws IOException {
    String reply = "";
    for (int i = 0; i < TRIES; i++) {
      send("v");
      reply = listen(RESET_MS);
      if (reply.contains("OpenBCI") && reply.contains(END)) {
        drain();
        return reply;
      }
      if (reply.contains("failed to poll") || reply.contains("System is Down")) {
        throw new IOException(
            ("the dongle on %s cannot reach the Cyton; switch the board on (to PC), and check its"
                    + " battery and that both use one radio channel")
                .formatted(port));
      }
    }
    checkFailure("v", reply);
    throw new IOException(
        "no Cyton answers on %s; switch the board on (to PC) and the dongle to GPIO 6, or correct port"
            .formatted(port));
  }

  private void restore(String question, String wanted, String command) throws IOException {
    if (!ask(question).contains(wanted)) {
      ask(command);
      drain();
    }
  }

  private void chooseDaisy(boolean wanted, boolean found) throws IOException {
    if (wanted && !found && !ask("C").contains("16")) {
      throw new IOException(
          "the Cyton on %s has no Daisy; switch it off and seat the Daisy, or set daisy to false"
              .formatted(port));
    }
    if (found && !wanted && !ask("c").contains("removed")) {
      throw unconfirmed("c");
    }
  }

  private void setChannel(String command) throws IOException {
    if (generation < 2) {
      // It has no reply that could be relied on.
      send(command);
      checkFailure(command, listen(QUIET_MS));
    } else if (!ask(command).contains("Channel set")) {
      throw unconfirmed(command);
    }
  }

  private IOException unconfirmed(String command) {
    return new IOException(
        "the Cyton on %s did not confirm %s; move it nearer to the dongle, and check its battery"
            .formatted(port, command));
  }

  private String ask(String command) throws IOException {
    send(command);
    String reply = listen(REPLY_MS);
    checkFailure(command, reply);
    return reply;
  }

  private void checkFailure(String command, String reply) throws IOException {
    Matcher failure = FAILURE.matcher(reply);
    if (failure.find()) {
      throw new IOException(
          "the Cyton on %s answered %s with \"%s\"; switch the board off and on"
              .formatted(port, command, failure.group()));
    }
  }

  private void send(String command) throws IOException {
    byte[] text = command.getBytes(ISO_8859_1);
    if (generation >= 2) {
      link.write(text, 0, text.length);
      return;
    }
    for (int i = 0; i < text.length; i++) {
      long due = clock.nanos() + PACE_NANOS;
      while (clock.nanos() < due) {
        checkInterrupt();
        clock.sleep(due - clock.nanos());
      }
      link.write(text, i, 1);
    }
  }

  /** The text that comes before a reply's end, or before time is up. */
  private String listen(int ms) throws IOException {
    StringBuilder text = new StringBuilder();
    long deadline = clock.nanos() + ms * 1_000_000L;
    while (text.indexOf(END) < 0 && text.length() < MOST_TEXT && clock.nanos() < deadline) {
      text.append(new String(bytes, 0, read(), ISO_8859_1));
    }
    return text.toString();
  }

  /** Discards bytes until the line is quiet, and says whether it became so. */
  private boolean drain() throws IOException {
    long deadline = clock.nanos() + DRAIN_MS * 1_000_000L;
    while (read() > 0) {
      if (clock.nanos() > deadline) {
        return false;
      }
    }
    return true;
  }

  private int read() throws IOException {
    checkInterrupt();
    return link.read(bytes, 0, bytes.length, QUIET_MS);
  }

  private void checkInterrupt() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("stopped while waiting for " + port);
    }
  }
}
