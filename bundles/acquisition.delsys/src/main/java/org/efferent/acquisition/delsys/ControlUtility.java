package org.efferent.acquisition.delsys;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.efferent.api.Clock;
import org.efferent.serial.Link;
import org.efferent.support.Messages;

/** The conversation on the utility's command port: one command at a time, one line in reply. */
final class ControlUtility implements AutoCloseable {
  private static final long REPLY_NANOS = 3_000_000_000L;
  private static final long STOP_NANOS = 500_000_000;
  private static final int WAIT_MS = 20;
  private static final int LONGEST_REPLY = 200;

  /** Allows a rate to be written to the nearest hertz, and stays within a crystal's allowance. */
  private static final double RATE_TOLERANCE = 0.0005;

  private final Link link;
  private final Clock clock;
  private volatile String greeting = "";
  private boolean started;

  ControlUtility(Link link, Clock clock) {
    this.link = link;
    this.clock = clock;
  }

  String greeting() {
    return greeting;
  }

  /** An older utility lacks some of these settings, so only the rate that results is checked. */
  void configure(boolean upsample, double rateHz) throws IOException {
    greeting = line("the connection", REPLY_NANOS);
    if (ask("MASTER?").equals("NO")) {
      throw new IOException(
          "another program controls the Trigno Control Utility; close that program");
    }
    ask("ENDIAN LITTLE");
    ask("BACKWARDS COMPATIBILITY " + (upsample ? "ON" : "OFF"));
    if (upsample) {
      ask("UPSAMPLE ON");
    }
    double actualHz = number("MAX SAMPLES EMG?") / number("FRAME INTERVAL?");
    if (!(Math.abs(actualHz / rateHz - 1) <= RATE_TOLERANCE)) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "the Trigno sends EMG at %.3f Hz, not %s; set rate.hz to %.3f",
              actualHz,
              Messages.number(rateHz),
              actualHz));
    }
  }

  /** Where the channels of these sensors are in a row, which does not follow from their slots. */
  int[] columns(Map<Integer, Integer> sensors) throws IOException {
    List<Integer> columns = new ArrayList<>();
    for (Map.Entry<Integer, Integer> sensor : sensors.entrySet()) {
      int first = firstColumn(sensor.getKey(), sensor.getValue());
      for (int column = first; column < first + sensor.getValue(); column++) {
        if (column < 0 || column >= Trigno.COLUMNS || columns.contains(column)) {
          throw new IOException(
              "Trigno sensor %d has no column of its own among the 16 of EMG; pair it again in a lower slot"
                  .formatted(sensor.getKey()));
        }
        columns.add(column);
      }
    }
    return columns.stream().mapToInt(Integer::intValue).toArray();
  }

  private int firstColumn(int slot, int wanted) throws IOException {
    String sensor = "SENSOR " + slot;
    if (ask(sensor + " PAIRED?").equals("NO")) {
      throw new IOException(
          "Trigno sensor %d is not paired; pair it, or set sensors to the slots in use"
              .formatted(slot));
    }
    if (ask(sensor + " ACTIVE?").equals("NO")) {
      throw new IOException(
          "Trigno sensor %d is off; switch it on, or take it out of sensors".formatted(slot));
    }
    int channels = (int) number(sensor + " EMGCHANNELCOUNT?");
    if (channels < wanted) {
      throw new IOException(
          "Trigno sensor %d has %d EMG channels, not %d; change its mode in the utility, or sensor.channels"
              .formatted(slot, channels, wanted));
    }
    return (int) number(sensor + " STARTINDEX?") - 1;
  }

  void start() throws IOException {
    started = true;
    String reply = ask("START");
    if (!reply.equals("OK")) {
      throw unexpected("START", reply);
    }
  }

  private double number(String query) throws IOException {
    String reply = ask(query);
    // Windows may write the decimal point as a comma.
    if (!reply.matches("\\d{1,9}([.,]\\d+)?")) {
      throw unexpected(query, reply);
    }
    return Double.parseDouble(reply.replace(',', '.'));
  }

  private static IOException unexpected(String command, String reply) {
    return new IOException(
        "the Trigno Control Utility answered %s with %s; restart or update it, and check its base station"
            .formatted(command, Messages.quote(reply)));
  }

  private String ask(String command) throws IOException {
    send(command);
    return line(command, REPLY_NANOS);
  }

  private void send(String command) throws IOException {
    byte[] bytes = (command + "\r\n\r\n").getBytes(StandardCharsets.US_ASCII);
    link.write(bytes, 0, bytes.length);
  }

  /** The next line that is not blank. */
  private String line(String awaited, long patienceNanos) throws IOException {
    StringBuilder text = new StringBuilder();
    byte[] one = new byte[1];
    long deadline = clock.nanos() + patienceNanos;
    while (clock.nanos() - deadline < 0
        && text.length() < LONGEST_REPLY
        && !Thread.currentThread().isInterrupted()) {
      if (link.read(one, 0, 1, WAIT_MS) == 0) {
        continue;
      }
      if (one[0] >= ' ') {
        text.append((char) one[0]);
      } else if (one[0] == '\n' && !text.toString().isBlank()) {
        return text.toString().strip();
      }
    }
    throw new IOException(
        "the Trigno Control Utility did not answer %s; check that port is its command port, and restart it"
            .formatted(awaited));
  }

  @Override
  public void close() {
    try (link) {
      if (started) {
        send("STOP");
        line("STOP", STOP_NANOS);
      }
      send("QUIT");
    } catch (IOException gone) {
      // Closing the connection is all that is left to do.
    }
  }
}
