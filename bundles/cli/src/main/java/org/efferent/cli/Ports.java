package org.efferent.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import org.efferent.api.RefusedException;
import org.efferent.api.Words;
import org.efferent.console.Console;
import org.jspecify.annotations.Nullable;

/** The console's TCP port. */
final class Ports {
  private static final int USUAL = 8080;
  private static final int MAX = 65535;

  private Ports() {}

  static void requireValid(int port) {
    if (port < 0 || port > MAX) {
      throw new RefusedException("--port %d is not a port; choose one up to %d", port, MAX);
    }
  }

  /** Refuses a busy port now, rather than after training or with the devices open. */
  static void requireFree(int port) {
    requireValid(port);
    try {
      new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
    } catch (IOException busy) {
      throw new RefusedException(
          "port %d is busy or forbidden (%s); choose another with --port, or --port 0 for any",
          port, Words.cause(busy));
    }
  }

  /** Opens the console on the port asked for, or else on the usual one, or else on any. */
  static URI open(Console console, @Nullable Integer port, Path home) {
    if (port != null) {
      return console.open(port, home);
    }
    try {
      return console.open(USUAL, home);
    } catch (RefusedException busy) {
      return console.open(0, home);
    }
  }
}
