package org.efferent.serial.system;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.efferent.serial.Line;
import org.efferent.serial.Link;
import org.efferent.serial.Port;
import org.jspecify.annotations.Nullable;

/** Loads jSerialComm, and lists and opens ports with it. */
final class SerialLibrary {
  private static final String FOLDER_PROPERTY = "fazecast.jSerialComm.appid";
  private static final long OPEN_MS = 10_000;
  private static final long EXIT_NANOS = 5_000_000_000L;
  private static final long EXIT_STEP_NANOS = 10_000_000;

  /** The shortest that POSIX allows, and so the longest that closing waits for a reader. */
  private static final int READ_MS = 100;

  private static final AtomicInteger OPEN = new AtomicInteger();
  private static boolean loaded;

  private SerialLibrary() {}

  static List<Port> list() throws IOException {
    load();
    return Arrays.stream(SerialPort.getCommPorts())
        .map(SerialLibrary::describe)
        // macOS lists each port twice, and this twin waits for a modem's carrier.
        .filter(port -> !port.path().startsWith("/dev/tty."))
        .sorted(Comparator.comparing(Port::path))
        .toList();
  }

  /**
   * Opens a port.
   *
   * @param name as the user wrote it
   * @param release runs when the link returned is closed
   */
  static Link open(String name, String path, Line line, Runnable release) throws IOException {
    Opened opened =
        SystemCallDeadline.call(
            "opening " + name,
            OPEN_MS,
            () -> takeWithShortTimer(name, path, line),
            late -> late.port().closePort());
    OPEN.incrementAndGet();
    return SystemLink.start(
        name,
        opened.port(),
        line.baud(),
        opened.note(),
        () -> {
          OPEN.decrementAndGet();
          release.run();
        });
  }

  private record Opened(SerialPort port, String note) {}

  private static Opened takeWithShortTimer(String name, String path, Line line) throws IOException {
    // macOS gives every FTDI port such a name.
    if (!path.matches("/dev/(cu|tty)\\.usbserial.*")) {
      SerialPort port = take(name, path, line);
      return new Opened(port, LatencyTimer.shorten(Path.of("/sys/bus/usb-serial/devices"), path));
    }
    String unset = path + " may hold bytes back, as its latency timer could not be set; ";
    MacLatencyTimer timer;
    try {
      timer = MacLatencyTimer.of(path);
    } catch (LinkageError absent) {
      return new Opened(take(name, path, line), unset + "install the JNA bundle");
    }
    try (timer) {
      SerialPort port = take(name, path, line);
      return new Opened(port, timer.shorten() ? "" : unset + "measure it with efferent doctor");
    }
  }

  private static SerialPort take(String name, String path, Line wanted) throws IOException {
    load();
    SerialPort port;
    try {
      port = SerialPort.getCommPort(path);
    } catch (SerialPortInvalidPortException unplugged) {
      throw PortErrors.missing(name, list());
    }
    // A pseudo-terminal has no wire, and refuses parity and unusual rates.
    Line line = path.matches("/dev/(pts/\\d+|ttys\\d{3})") ? new Line(38_400) : wanted;
    int parity =
        switch (line.parity()) {
          case NONE -> SerialPort.NO_PARITY;
          case EVEN -> SerialPort.EVEN_PARITY;
          case ODD -> SerialPort.ODD_PARITY;
        };
    port.setComPortParameters(line.baud(), Byte.SIZE, SerialPort.ONE_STOP_BIT, parity);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_MS, 0);
    if (!port.openPort(0, 0, 1 << 16)) {
      throw PortErrors.refusal(name, line, port.getLastErrorCode(), SystemPorts.WINDOWS, list());
    }
    port.flushIOBuffers();
    return port;
  }

  private static Port describe(SerialPort port) {
    return new Port(
        SystemPorts.WINDOWS ? port.getSystemPortName() : port.getSystemPortPath(),
        known(port.getPortDescription()),
        port.getVendorID() > 0
            ? "%04x:%04x".formatted(port.getVendorID(), port.getProductID())
            : "",
        known(port.getSerialNumber()));
  }

  private static String known(@Nullable String text) {
    return text == null || text.equals("Unknown") ? "" : text.strip();
  }

  /**
   * Left alone, jSerialComm empties and refills one folder for all processes, which fails when two
   * start together. Its property is a path below the temporary folder's {@code jSerialComm}.
   */
  private static synchronized void load() throws IOException {
    if (loaded) {
      return;
    }
    if (System.getProperty(FOLDER_PROPERTY) == null) {
      Path own = Files.createTempDirectory("efferent-serial-");
      System.setProperty(FOLDER_PROPERTY, "../" + own.getFileName());
    }
    SerialPort.autoCleanupAtShutdown();
    SerialPort.addShutdownHook(new Thread(SerialLibrary::awaitClosing, "efferent serial exit"));
    loaded = true;
  }

  /** jSerialComm shuts every port at exit, which must wait until actuators were told to stop. */
  private static void awaitClosing() {
    long start = System.nanoTime();
    while (OPEN.get() > 0 && System.nanoTime() - start < EXIT_NANOS) {
      LockSupport.parkNanos(EXIT_STEP_NANOS);
    }
  }
}
