package org.efferent.serial.system;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.efferent.serial.EmulatedDevice;
import org.efferent.serial.EmulatedPorts;
import org.efferent.serial.Line;
import org.efferent.serial.Link;
import org.efferent.serial.Port;
import org.efferent.serial.SerialPorts;
import org.osgi.service.component.annotations.Component;

/** The ports of this computer. No native code loads until one is listed, opened or emulated. */
@Component
public final class SystemPorts implements SerialPorts, EmulatedPorts {
  /** Set this system property to {@code memory} to emulate without pseudo-terminals. */
  public static final String EMULATION = "efferent.serial.emulation";

  static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");
  private static final String MEMORY = "memory:";
  private static final long LIST_MS = 5000;

  private final Map<String, MemoryCable> cables = new ConcurrentHashMap<>();
  private final AtomicInteger cablesMade = new AtomicInteger();

  /** The ports in use, and whether each has finished opening. */
  private final Map<String, Boolean> inUse = new ConcurrentHashMap<>();

  @Override
  public List<Port> list() throws IOException {
    return SystemCallDeadline.call(
        "listing the serial ports", LIST_MS, SerialLibrary::list, late -> {});
  }

  @Override
  public Link open(String port, Line line) throws IOException {
    MemoryCable cable = cables.get(port);
    String path = cable == null ? locate(port) : port;
    if (inUse.putIfAbsent(path, false) != null) {
      throw PortErrors.takenHere(port);
    }
    Runnable release = () -> inUse.remove(path);
    try {
      Link link =
          cable == null ? SerialLibrary.open(port, path, line, release) : cable.open(release);
      inUse.put(path, true);
      return link;
    } catch (IOException | RuntimeException failed) {
      release.run();
      throw failed;
    }
  }

  /** Given a path that is missing, jSerialComm would open whatever in /dev ends the same way. */
  private String locate(String port) throws IOException {
    if (port.isBlank() || port.startsWith(MEMORY)) {
      throw PortErrors.missing(port, list());
    }
    if (WINDOWS) {
      return port.substring(port.lastIndexOf('\\') + 1).toUpperCase(Locale.ROOT);
    }
    Path path;
    try {
      path = (port.contains("/") ? Path.of(port) : Path.of("/dev", port)).toRealPath();
    } catch (AccessDeniedException hidden) {
      throw PortErrors.forbidden(port);
    } catch (IOException | InvalidPathException absent) {
      throw PortErrors.missing(port, list());
    }
    if (Files.isRegularFile(path) || Files.isDirectory(path)) {
      throw PortErrors.notSerial(port);
    }
    return path.toString();
  }

  @Override
  public Plug plugIn(EmulatedDevice device) throws IOException {
    if (!"memory".equals(System.getProperty(EMULATION))) {
      try {
        return EmulatorThread.start(device, PseudoTerminal.open(), this::isOpen);
      } catch (IOException | LinkageError unavailable) {
        // There is no JNA, or the system has no pseudo-terminals: memory serves as well.
      }
    }
    String port = MEMORY + cablesMade.incrementAndGet();
    MemoryCable cable = new MemoryCable(port, () -> cables.remove(port));
    cables.put(port, cable);
    return EmulatorThread.start(device, cable, this::isOpen);
  }

  private boolean isOpen(String path) {
    return inUse.getOrDefault(path, false);
  }
}
