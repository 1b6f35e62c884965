package org.efferent.console.http.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.URI;
import java.nio.channels.ServerSocketChannel;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.IO;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.efferent.api.RefusedException;
import org.efferent.console.Reach;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * The socket for other computers. It has a guard, threads and a limit on connections of its own, so
 * that nothing done to it takes what a stop on loopback needs.
 */
public final class TlsListener implements AutoCloseable {
  static final int MAX_CONNECTIONS = 128;

  private static final int MAX_THREADS = RequestGuard.MAX_REMOTE_IN_PROGRESS + 16;
  private static final int MIN_THREADS = 4;

  private final Reach reach;
  private final ServerCertificate certificate;
  private final ServerSocketChannel socket;
  private @Nullable ServerConnector connector;

  /** Reads the certificate and takes the port. Nothing is answered until it joins a server. */
  TlsListener(Reach reach) {
    this.reach = reach;
    certificate = ServerCertificate.of(reach, Instant.now());
    socket = bind(reach);
  }

  public URI address() {
    return URI.create("https://" + certificate.hostFor(reach.address()) + ":" + port() + "/");
  }

  public int port() {
    return socket.socket().getLocalPort();
  }

  /** Starts to answer, with the servlets of a running server. */
  public void join(Server server, ConsolePassword password) {
    SslContextFactory.Server tls = new SslContextFactory.Server();
    tls.setSslContext(certificate.context());
    tls.setIncludeProtocols("TLSv1.3", "TLSv1.2");
    tls.setRenegotiationAllowed(false);
    HttpConfiguration http = LoopbackListener.guardedBy(RequestGuard.remote(password, certificate));
    // The guard has checked the host by then, and says more plainly what is wrong.
    http.addCustomizer(new SecureRequestCustomizer(false));
    ServerConnector joined = new LimitedConnector(server, tls, new HttpConnectionFactory(http));
    try {
      joined.open(socket);
    } catch (IOException closed) {
      throw new UncheckedIOException(closed);
    }
    connector = joined;
    LifeCycle.start(joined);
  }

  @Override
  public void close() {
    if (connector != null) {
      LifeCycle.stop(connector);
    }
    IO.close(socket);
  }

  @SuppressWarnings("AddressSelection") // One socket has one address.
  private static ServerSocketChannel bind(Reach reach) {
    ServerSocketChannel socket = null;
    try {
      InetAddress address = InetAddress.getByName(reach.address());
      socket =
          ServerSocketChannel.open(
              address instanceof Inet4Address
                  ? StandardProtocolFamily.INET
                  : StandardProtocolFamily.INET6);
      return socket.bind(new InetSocketAddress(address, reach.port()), MAX_CONNECTIONS);
    } catch (IOException | IllegalArgumentException | UnsupportedOperationException unusable) {
      IO.close(socket);
      throw new RefusedException(
          "the console cannot listen on port %d of %s (%s); give --listen an address of this"
              + " computer, and --tls-port a free port",
          reach.port(), reach.address(), Messages.cause(unusable));
    }
  }

  /** A newcomer may bring a stop, so it is never turned away: the greediest client makes room. */
  private static final class LimitedConnector extends ServerConnector {
    LimitedConnector(Server server, SslContextFactory.Server tls, HttpConnectionFactory http) {
      super(
          server,
          threads(),
          null,
          null,
          1,
          1,
          new SslConnectionFactory(tls, http.getProtocol()),
          http);
    }

    @Override
    protected void onEndPointOpened(EndPoint newcomer) {
      super.onEndPointOpened(newcomer);
      makeRoom(newcomer);
    }

    private synchronized void makeRoom(EndPoint newcomer) {
      List<EndPoint> others =
          getConnectedEndPoints().stream()
              .filter(end -> end.isOpen() && !end.equals(newcomer))
              .toList();
      if (others.size() >= MAX_CONNECTIONS) {
        others.stream().collect(Collectors.groupingBy(LimitedConnector::client)).values().stream()
            .max(Comparator.comparingInt(List::size))
            .flatMap(
                ends -> ends.stream().min(Comparator.comparingLong(EndPoint::getCreatedTimeStamp)))
            .ifPresent(EndPoint::close);
      }
    }

    private static String client(EndPoint end) {
      return end.getRemoteSocketAddress() instanceof InetSocketAddress from
          ? from.getAddress().getHostAddress()
          : "";
    }

    private static QueuedThreadPool threads() {
      QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, MIN_THREADS);
      threads.setName("efferent-tls");
      threads.setStopTimeout(0);
      return threads;
    }
  }
}
