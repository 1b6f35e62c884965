package org.efferent.console.http.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.URI;
import java.nio.channels.ServerSocketChannel;
import org.apache.felix.http.jetty.ConnectorFactory;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.IO;
import org.eclipse.jetty.util.component.LifeCycle;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** A socket on loopback with the guard built in, which becomes a Jetty server's only connector. */
public final class LoopbackListener implements ConnectorFactory, AutoCloseable {
  public static final String HOST = "127.0.0.1";

  private static final int MAX_PORT = 65_535;
  private static final int BACKLOG = 256;

  private final ServerSocketChannel socket;
  private final ConsolePassword password;
  private volatile @Nullable Server attachedServer;

  /** Takes a port, or any free one for 0. Nothing is answered until a server has the connector. */
  public LoopbackListener(int port, ConsolePassword password) {
    this.password = password;
    socket = bind(port);
  }

  /** A port that is free at this moment. */
  static int sparePort() {
    ServerSocketChannel spare = bind(0);
    int port = spare.socket().getLocalPort();
    IO.close(spare);
    return port;
  }

  /** The HTTP that every socket speaks. */
  static HttpConfiguration guardedBy(RequestGuard guard) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRelativeRedirectAllowed(true);
    http.setUriCompliance(EscapedNames.COMPLIANCE);
    http.addCustomizer(new EscapedNames());
    http.addCustomizer(guard);
    return http;
  }

  public URI address() {
    return URI.create("http://" + HOST + ":" + socket.socket().getLocalPort() + "/");
  }

  /** Felix calls this before it gives the server any servlet. */
  @Override
  public Connector createConnector(Server server) {
    for (Connector unguarded : server.getConnectors()) {
      server.removeConnector(unguarded);
      LifeCycle.stop(unguarded);
    }
    server.setErrorHandler(ResponsePolicy::error);
    HttpConfiguration http = guardedBy(RequestGuard.local(password));
    ServerConnector connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
    connector.setHost(HOST);
    connector.setPort(address().getPort());
    try {
      connector.open(socket);
    } catch (IOException closed) {
      throw new UncheckedIOException(closed);
    }
    attachedServer = server;
    return connector;
  }

  /** Felix only logs a failure to start, and ignores a factory wired to an older Jetty bundle. */
  Server checkAttached() {
    Server server = attachedServer;
    if (server == null) {
      throw new IllegalStateException("Jetty did not take the console's socket");
    }
    return server;
  }

  /** Has another socket serve the same pages, behind the same password. */
  void share(TlsListener other) {
    other.join(checkAttached(), password);
  }

  @Override
  public void close() {
    IO.close(socket);
  }

  @SuppressWarnings("AddressSelection") // HOST is an address, not a name.
  private static ServerSocketChannel bind(int port) {
    if (port < 0 || port > MAX_PORT) {
      throw new RefusedException(
          "there is no port %d; give --port a number up to %d, or 0 for any free one",
          port, MAX_PORT);
    }
    ServerSocketChannel socket = null;
    try {
      socket = ServerSocketChannel.open(StandardProtocolFamily.INET);
      return socket.bind(new InetSocketAddress(HOST, port), BACKLOG);
    } catch (IOException taken) {
      IO.close(socket);
      throw new RefusedException(
          "the console cannot listen on port %d (%s); choose another with --port, or --port 0 for"
              + " any free one",
          port, Messages.cause(taken));
    }
  }
}
