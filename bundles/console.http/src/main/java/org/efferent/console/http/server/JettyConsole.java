package org.efferent.console.http.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.felix.http.jetty.ConnectorFactory;
import org.efferent.api.RefusedException;
import org.efferent.console.Console;
import org.efferent.console.Reach;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationException;
import org.osgi.service.cm.ManagedServiceFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Runs Felix's Jetty on a guarded listener.
 *
 * <p>It calls Felix's factory directly rather than through Configuration Admin. The server then
 * starts and stops within the call, and leaves no configuration that could be edited, or that could
 * start it again while this bundle is away.
 */
@Component(immediate = true)
public final class JettyConsole implements Console {
  private static final String SERVER = "efferent";
  private static final Map<String, List<String>> PAGES =
      Map.of(
          "org.efferent.console",
          List.of("", "system/console/"),
          "org.efferent.console.wearer",
          List.of("wearer/"));
  private static final Duration START_TIMEOUT = Duration.ofMinutes(1);
  private static final Duration PAUSE = Duration.ofMillis(20);

  private final BundleContext context;
  private final ManagedServiceFactory servers;
  private @Nullable Serving serving;
  private @Nullable TlsListener remote;

  private record Serving(LoopbackListener listener, ServiceRegistration<?> connector) {}

  /** Listens again where it did before, if this bundle or Jetty's was only restarted. */
  @Activate
  public JettyConsole(
      BundleContext context,
      @Reference(target = "(service.pid=" + UnguardedServerBlocker.PID + ")")
          ManagedServiceFactory servers) {
    this.context = context;
    this.servers = servers;
    ListenAddresses.recall(context).ifPresent(this::resume);
  }

  @Override
  public URI open(int port, Path home) {
    ConsolePassword password = ConsolePassword.in(home);
    URI address = serve(port, password);
    try {
      for (String path : awaitedPaths()) {
        await(address.resolve(path), password);
      }
      new ListenAddresses(address.getPort(), home.toAbsolutePath(), null).remember(context);
      return address;
    } catch (IOException broken) {
      close();
      throw new RefusedException(
          "the console did not start (%s); check that its bundles are running",
          Messages.cause(broken));
    }
  }

  @Override
  public void check(Reach reach) {
    new TlsListener(reach).close();
  }

  @Override
  public synchronized URI listen(Reach reach) {
    if (serving == null || remote != null) {
      throw new IllegalStateException("the console must be open, and on loopback alone");
    }
    TlsListener listener = new TlsListener(reach);
    remote = listener;
    serving.listener().share(listener);
    ListenAddresses last = ListenAddresses.recall(context).orElseThrow();
    Reach bound =
        new Reach(
            reach.address(), listener.port(), reach.store(), reach.key(), reach.passwordFile());
    try {
      new ListenAddresses(last.port(), last.home(), bound).remember(context);
    } catch (IOException full) {
      throw new UncheckedIOException(full);
    }
    return listener.address();
  }

  private List<String> awaitedPaths() {
    List<String> paths = new ArrayList<>(List.of("api/status"));
    Stream.of(context.getBundles())
        .map(one -> String.valueOf(one.getSymbolicName()))
        .forEach(name -> paths.addAll(PAGES.getOrDefault(name, List.of())));
    return paths;
  }

  private void resume(ListenAddresses last) {
    serve(last.port(), ConsolePassword.in(last.home()));
    try {
      if (last.reach() != null) {
        listen(last.reach());
      }
    } catch (RefusedException refused) {
      // A certificate that has since expired must not take the stop on loopback with it.
      System.err.println("The console is on loopback alone: " + refused.getMessage());
    }
  }

  @Deactivate
  synchronized void close() {
    if (remote != null) {
      remote.close();
      remote = null;
    }
    if (serving != null) {
      servers.deleted(SERVER);
      serving.connector().unregister();
      serving.listener().close();
      serving = null;
    }
  }

  private synchronized URI serve(int port, ConsolePassword password) {
    if (serving != null) {
      throw new RefusedException(
          "the console is open already; use %s", serving.listener().address());
    }
    LoopbackListener listener = new LoopbackListener(port, password);
    serving =
        new Serving(listener, context.registerService(ConnectorFactory.class, listener, null));
    try {
      servers.updated(SERVER, FrameworkUtil.asDictionary(settings()));
      listener.checkAttached();
    } catch (ConfigurationException | RuntimeException failed) {
      close();
      throw new IllegalStateException("Jetty did not start", failed);
    }
    return listener.address();
  }

  /**
   * Felix will not start without a connector of its own. The listener removes it, and until then it
   * is on loopback with no room for a request's first line.
   */
  private static Map<String, Object> settings() {
    return Map.of(
        "org.apache.felix.http.enable",
        true,
        "org.apache.felix.http.host",
        LoopbackListener.HOST,
        "org.osgi.service.http.port",
        LoopbackListener.sparePort(),
        "org.apache.felix.http.jetty.headerBufferSize",
        1,
        "org.apache.felix.http.jetty.maxFormSize",
        RequestGuard.MAX_BODY_BYTES);
  }

  /** Servlets join the server on other bundles' threads, and asking is the only sure test. */
  private static void await(URI page, ConsolePassword password) throws IOException {
    Instant deadline = Instant.now().plus(START_TIMEOUT);
    while (status(page, password) >= HttpURLConnection.HTTP_BAD_REQUEST) {
      if (Instant.now().isAfter(deadline) || Thread.currentThread().isInterrupted()) {
        throw new IOException(page.getPath() + " does not answer");
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }

  private static int status(URI page, ConsolePassword password) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) page.toURL().openConnection(Proxy.NO_PROXY);
    try {
      connection.setInstanceFollowRedirects(false);
      connection.setReadTimeout((int) START_TIMEOUT.toMillis());
      connection.setRequestProperty("Authorization", password.header());
      return connection.getResponseCode();
    } finally {
      connection.disconnect();
    }
  }
}
