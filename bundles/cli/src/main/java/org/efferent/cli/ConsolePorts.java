package org.efferent.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import org.efferent.api.RefusedException;
import org.efferent.console.Console;
import org.efferent.runtime.live.LiveRun;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** Opens the console on the ports that the command line asks for, and says how to reach it. */
final class ConsolePorts implements LiveRun.ConsoleServer {
  private static final int USUAL = 8080;
  private static final int MAX = 65535;

  private final Invocation invocation;
  private final @Nullable Integer port;
  private final TlsOptions tls;

  ConsolePorts(Invocation invocation, @Nullable Integer port, TlsOptions tls) {
    this.invocation = invocation;
    this.port = port;
    this.tls = tls;
  }

  /** Refuses a number that is no port. */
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
          port, Messages.cause(busy));
    }
  }

  /** Opens the console on the port asked for, or else on the usual one, or else on any. */
  @Override
  public URI open() {
    Console console = console();
    Path home = invocation.home();
    if (port != null) {
      return console.open(port, home);
    }
    try {
      return console.open(USUAL, home);
    } catch (RefusedException busy) {
      return console.open(0, home);
    }
  }

  /** Refuses a bad certificate or address now, rather than after training or with devices open. */
  void check() {
    tls.reach().ifPresent(reach -> console().check(reach));
  }

  @Override
  public void prepare() {
    console();
    check();
  }

  @Override
  public void announce(URI address) {
    Terminal terminal = invocation.terminal();
    Path password = invocation.home().resolve(Console.PASSWORD_FILE);
    boolean pages = invocation.platform().hasBundle("org.efferent.console");
    terminal.note((pages ? "Console: " : "API: ") + address);
    tls.reach()
        .ifPresent(reach -> terminal.note("From other computers: " + console().listen(reach)));
    if (pages) {
      terminal.note("Felix Web Console: " + address.resolve("system/console"));
    }
    terminal.note("Log in as " + Console.USER + " with the password in " + password);
    if (invocation.platform().packageFolder().isPresent()) {
      terminal.note(
          "The wearer's page is at /wearer/, for %s with the password in %s"
              .formatted(Console.WEARER, password.resolveSibling(Console.WEARER_PASSWORD_FILE)));
    }
    terminal.note("Ctrl-C ends the run; `efferent stop` is the emergency stop.");
  }

  private Console console() {
    invocation.platform().startConsole();
    return invocation.platform().service(Console.class);
  }
}
