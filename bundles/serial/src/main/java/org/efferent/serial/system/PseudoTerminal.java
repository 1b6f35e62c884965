package org.efferent.serial.system;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** An emulated cable that the system shows as a serial port. */
final class PseudoTerminal implements DeviceEnd {
  private static final int F_SETFL = 4;
  private static final int O_NONBLOCK = Platform.isMac() ? 0x4 : 0x800;

  /** More than a {@code termios} or a terminal's name takes on any system. */
  private static final int ROOM = 256;

  private final int master;

  /** Held open so that the master does not hang up each time that the driver closes the port. */
  private final int slave;

  private final String path;

  private PseudoTerminal(int master, int slave, String path) {
    this.master = master;
    this.slave = slave;
    this.path = path;
  }

  static DeviceEnd open() throws IOException {
    if (!Platform.isLinux() && !Platform.isMac()) {
      throw new IOException("this system has no pseudo-terminals");
    }
    int[] master = new int[1];
    int[] slave = new int[1];
    byte[] name = new byte[ROOM];
    Terminals terminals = Native.load(Platform.C_LIBRARY_NAME, Terminals.class);
    if (withOpenpty().openpty(master, slave, name, null, null) != 0) {
      throw new IOException("no pseudo-terminal is free");
    }
    DeviceEnd opened =
        new PseudoTerminal(
            master[0], slave[0], Native.toString(name, StandardCharsets.UTF_8.name()));
    byte[] modes = new byte[ROOM];
    int failed = terminals.tcgetattr(slave[0], modes);
    terminals.cfmakeraw(modes);
    failed |= terminals.tcsetattr(slave[0], 0, modes);
    failed |= terminals.fcntl(master[0], F_SETFL, O_NONBLOCK);
    if (failed != 0) {
      opened.close();
      throw new IOException("the pseudo-terminal has no raw mode");
    }
    return opened;
  }

  /** Before version 2.34, glibc kept it in a library of its own. */
  private static Terminals withOpenpty() {
    try {
      NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("openpty");
      return Native.load(Platform.C_LIBRARY_NAME, Terminals.class);
    } catch (UnsatisfiedLinkError elsewhere) {
      return Native.load("util", Terminals.class);
    }
  }

  @Override
  public String port() {
    return path;
  }

  @Override
  public int read(byte[] into) {
    return Math.max(0, Direct.read(master, into, into.length));
  }

  @Override
  public int write(byte[] bytes, int length) {
    return Math.max(0, Direct.write(master, bytes, length));
  }

  @Override
  public void close() {
    Direct.close(master);
    Direct.close(slave);
  }

  /** The C library's calls that set a terminal up. */
  public interface Terminals extends Library {
    int openpty(
        int[] master, int[] slave, byte[] name, byte @Nullable [] modes, byte @Nullable [] size);

    int tcgetattr(int descriptor, byte[] modes);

    void cfmakeraw(byte[] modes);

    int tcsetattr(int descriptor, int when, byte[] modes);

    int fcntl(int descriptor, int command, Object... arguments);
  }

  /** The calls made every millisecond, mapped so that they allocate nothing. */
  private static final class Direct {
    static {
      Native.register(Direct.class, Platform.C_LIBRARY_NAME);
    }

    static native int read(int descriptor, byte[] into, int length);

    static native int write(int descriptor, byte[] from, int length);

    static native int close(int descriptor);
  }
}
