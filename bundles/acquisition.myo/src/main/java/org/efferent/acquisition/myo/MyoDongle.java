package org.efferent.acquisition.myo;

import java.io.IOException;
import java.util.HexFormat;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.efferent.api.Clock;
import org.efferent.serial.Link;

/** The commands that find an armband, start it and let it go. Payloads are written in hex. */
final class MyoDongle implements AutoCloseable {
  static final int IMU_HANDLE = 0x1C;
  static final int FIRST_EMG_HANDLE = 0x2B;
  static final int EMG_HANDLES = 4;
  static final int EMG_HANDLE_STEP = 3;

  private static final int FIRMWARE_HANDLE = 0x17;
  private static final int COMMAND_HANDLE = 0x19;
  private static final String MYO_SERVICE = "4248124a7f2c4847b9de04a9010006d5";

  /** A public address, an interval of 7.5 ms, a link that is lost after 640 ms, and no latency. */
  private static final String LINK_SETTINGS = "00" + "06000600" + "4000" + "0000";

  private static final int REPLY_MS = 500;
  private static final int CONNECT_MS = 2000;
  private static final int SCAN_MS = 3000;

  /** How long to go on scanning for a second armband, once one has been seen. */
  private static final int SECOND_LOOK_MS = 1000;

  private static final int WAIT_MS = 20;

  final BgapiParser parser = new BgapiParser();

  private final Link link;
  private final String port;
  private final Clock clock;
  private int connection = -1;
  private volatile String armband = "";
  private volatile String firmware = "";

  MyoDongle(Link link, String port, Clock clock) {
    this.link = link;
    this.port = port;
    this.clock = clock;
  }

  String armband() {
    return armband;
  }

  String firmware() {
    return firmware;
  }

  /** Connects to the armband of this address, or with none given to the only one in range. */
  void connect(String wanted) throws IOException {
    // What an earlier program left running is ended; the dongle's refusals do not matter.
    call(BgapiParser.END_SCAN, "");
    for (int old = 0; old < 3; old++) {
      call(BgapiParser.DISCONNECT, octet(old));
    }
    armband = find(wanted);
    call(BgapiParser.CONNECT, reversed(armband.replace(":", ""), "") + LINK_SETTINGS);
    int handle = parser.uint8(2);
    if (parser.int16(0) != 0 || !await(BgapiParser.CONNECTED, CONNECT_MS)) {
      call(BgapiParser.END_SCAN, "");
      throw failure("does not take the connection; charge it, and move it nearer to the dongle");
    }
    connection = handle;
  }

  private String find(String wanted) throws IOException {
    Set<String> seen = new TreeSet<>();
    call(BgapiParser.SCAN, "01");
    long deadline = deadline(SCAN_MS);
    while (!seen.contains(wanted) && awaitUntil(BgapiParser.SEEN, deadline)) {
      if (parser.hex(0, parser.length()).endsWith(MYO_SERVICE)) {
        deadline = seen.isEmpty() && wanted.isEmpty() ? deadline(SECOND_LOOK_MS) : deadline;
        seen.add(reversed(parser.hex(2, 8), ":"));
      }
    }
    call(BgapiParser.END_SCAN, "");
    if (seen.contains(wanted) || (wanted.isEmpty() && seen.size() == 1)) {
      return wanted.isEmpty() ? seen.iterator().next() : wanted;
    }
    if (seen.isEmpty()) {
      throw new IOException(
          "no Myo is in range; move it to wake it, unplug its charger, and close Myo Connect");
    }
    throw new IOException(
        (wanted.isEmpty()
                ? "several Myos are in range; set"
                : "the Myo " + wanted + " is not in range; wake it, or set")
            + " armband to one of "
            + String.join(", ", seen));
  }

  void start(boolean filtered, boolean imu) throws IOException {
    call(BgapiParser.READ, attribute(FIRMWARE_HANDLE));
    long deadline = deadline(REPLY_MS);
    do {
      if (!awaitUntil(BgapiParser.VALUE, deadline)) {
        throw failure("does not give its firmware's version; move it nearer to the dongle");
      }
    } while (parser.int16(1) != FIRMWARE_HANDLE || parser.length() < 11);
    firmware = parser.int16(5) + "." + parser.int16(7) + "." + parser.int16(9);
    if (parser.int16(5) == 0) {
      throw failure("has firmware " + firmware + "; update it to 1.0 or later with Myo Connect");
    }
    if (imu) {
      write(IMU_HANDLE + 1, "0100");
    }
    for (int turn = 0; turn < EMG_HANDLES; turn++) {
      write(FIRST_EMG_HANDLE + EMG_HANDLE_STEP * turn + 1, "0100");
    }
    write(COMMAND_HANDLE, "090101"); // Never sleep, or a still arm would drop the link.
    write(COMMAND_HANDLE, "0103" + (filtered ? "02" : "03") + (imu ? "01" : "00") + "00");
  }

  /**
   * Whether the parser's packet is a value from the armband. It throws if it says the link is lost.
   */
  boolean isValue() throws IOException {
    if (parser.kind() == BgapiParser.LINK_LOST && parser.uint8(0) == connection) {
      connection = -1;
      throw failure("lost its radio link; charge it, and move it nearer to the dongle");
    }
    return parser.kind() == BgapiParser.VALUE && parser.uint8(0) == connection;
  }

  IOException failure(String what) {
    return new IOException("the Myo " + armband + " " + what);
  }

  private void write(int handle, String value) throws IOException {
    call(BgapiParser.WRITE, attribute(handle) + octet(value.length() / 2) + value);
    if (parser.int16(1) != 0 || !await(BgapiParser.WRITTEN, REPLY_MS) || parser.int16(1) != 0) {
      throw failure("did not take a setting; charge it, and move it nearer to the dongle");
    }
  }

  private String attribute(int handle) {
    return octet(connection) + octet(handle) + "00";
  }

  /** Sends a command, and leaves the parser at its response. */
  private void call(int kind, String payload) throws IOException {
    byte[] packet =
        HexFormat.of().parseHex("00%02x%04x%s".formatted(payload.length() / 2, kind, payload));
    link.write(packet, 0, packet.length);
    if (!await(kind, REPLY_MS)) {
      throw new IOException(
          "no Myo dongle answers on " + port + "; check the port, and replug the dongle");
    }
  }

  private boolean await(int kind, int ms) throws IOException {
    return awaitUntil(kind, deadline(ms));
  }

  private boolean awaitUntil(int kind, long deadline) throws IOException {
    while (clock.nanos() - deadline < 0 && !Thread.currentThread().isInterrupted()) {
      if (!parser.next()) {
        parser.fill(link, WAIT_MS);
      } else if (parser.kind() == kind) {
        return true;
      }
    }
    return false;
  }

  private long deadline(int ms) {
    return clock.nanos() + ms * 1_000_000L;
  }

  private static String octet(int value) {
    return HexFormat.of().toHexDigits((byte) value);
  }

  /** An address travels with its last byte first. */
  private static String reversed(String hex, String separator) {
    return IntStream.range(0, 6)
        .mapToObj(i -> hex.substring(10 - 2 * i, 12 - 2 * i))
        .collect(Collectors.joining(separator));
  }

  /** It is left free to sleep. Its deep sleep is never used, since only a charger ends that. */
  @Override
  public void close() {
    boolean interrupted = Thread.interrupted();
    try (link) {
      if (connection >= 0) {
        try {
          write(COMMAND_HANDLE, "0103000000");
          write(COMMAND_HANDLE, "090100");
        } finally {
          call(BgapiParser.DISCONNECT, octet(connection));
        }
      }
    } catch (IOException gone) {
      // The next start ends whatever is left.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
