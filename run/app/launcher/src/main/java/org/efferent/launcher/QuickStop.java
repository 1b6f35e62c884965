package org.efferent.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The emergency stop without a framework. It covers only a stop that goes well, and leaves all else
 * to the command line's bundle, which tries again and says what is wrong.
 *
 * <p>Lambdas, regular expressions and {@code +} on strings are avoided here: the first use of each
 * takes about as long as the whole stop.
 */
final class QuickStop {
  private static final String PORT_OPTION = "--port=";
  private static final int MAX_PORT = 65_535;
  private static final int PATIENCE_MS = 2000;
  private static final int MAX_ANSWER_BYTES = 1 << 20;

  private QuickStop() {}

  /** Whether the arguments ask for a stop, and every pipeline that they mean has confirmed it. */
  static boolean succeeds(String[] arguments, Path home, PrintStream out) {
    if (arguments.length == 0 || !arguments[0].equals("stop")) {
      return false;
    }
    try {
      SortedSet<Integer> ports = arguments.length == 1 ? running(home) : chosen(arguments);
      if (ports.isEmpty() || !stopAll(ports, login(home))) {
        return false;
      }
      for (int port : ports) {
        out.println(String.join("", "stopped (port ", String.valueOf(port), ")"));
      }
      return true;
    } catch (IOException | InterruptedException unexplained) {
      return false;
    }
  }

  /** The port after {@code --port}, if there is no other argument. */
  private static SortedSet<Integer> chosen(String[] arguments) {
    SortedSet<Integer> ports = new TreeSet<>();
    String option = String.join("=", List.of(arguments).subList(1, arguments.length));
    int port = option.startsWith(PORT_OPTION) ? port(option.substring(PORT_OPTION.length())) : 0;
    if (port > 0) {
      ports.add(port);
    }
    return ports;
  }

  /** A run holds a lock on {@code running/PORT-PID} for as long as it lives. */
  private static SortedSet<Integer> running(Path home) throws IOException {
    SortedSet<Integer> ports = new TreeSet<>();
    File[] records = home.resolve("running").toFile().listFiles();
    for (File record : records == null ? new File[0] : records) {
      String name = record.getName();
      int port = port(name.substring(0, Math.max(0, name.indexOf('-'))));
      if (port > 0) {
        try (FileInputStream file = new FileInputStream(record)) {
          if (file.getChannel().tryLock(0, Long.MAX_VALUE, true) == null) {
            ports.add(port);
          }
        }
      }
    }
    return ports;
  }

  /** Not positive if the text is no port. */
  private static int port(String text) {
    try {
      int port = Integer.parseInt(text);
      return port <= MAX_PORT ? port : 0;
    } catch (NumberFormatException notANumber) {
      return 0;
    }
  }

  private static String login(Path home) throws IOException {
    try (InputStream file = new FileInputStream(home.resolve("password").toFile())) {
      String password = new String(file.readAllBytes(), UTF_8).replace("\uFEFF", "").strip();
      return Base64.getEncoder().encodeToString("admin:".concat(password).getBytes(UTF_8));
    }
  }

  /** A thread each, so that a pipeline that hangs delays no other's stop. */
  private static boolean stopAll(SortedSet<Integer> ports, String login)
      throws InterruptedException {
    List<Request> requests = new ArrayList<>();
    for (int port : ports) {
      Request request = new Request(port, login);
      requests.add(request);
      request.start();
    }
    boolean all = true;
    for (Request request : requests) {
      request.join(PATIENCE_MS);
      all &= request.confirmed;
    }
    return all;
  }

  /** One pipeline's stop. If it is slow it carries on, beside the second try. */
  private static final class Request extends Thread {
    private final int port;
    private final String login;
    private volatile boolean confirmed;

    Request(int port, String login) {
      this.port = port;
      this.login = login;
      setDaemon(true);
    }

    @Override
    @SuppressWarnings("AddressSelection") // It is an address, not a name.
    public void run() {
      // HTTP/1.0 has the answer come in one piece, and end with the connection.
      String head =
          "POST /api/stop HTTP/1.0\r\nHost: 127.0.0.1\r\nUser-Agent: efferent\r\nAuthorization: Basic ";
      try (Socket socket = new Socket(Proxy.NO_PROXY)) {
        socket.connect(new InetSocketAddress("127.0.0.1", port));
        socket.getOutputStream().write(String.join("", head, login, "\r\n\r\n").getBytes(UTF_8));
        String answer = new String(socket.getInputStream().readNBytes(MAX_ANSWER_BYTES), UTF_8);
        confirmed = answer.contains("\"state\":\"stopped\"");
      } catch (IOException silent) {
        confirmed = false;
      }
    }
  }
}
