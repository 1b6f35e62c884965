package org.efferent.soak;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.efferent.engine.Engine;
import org.efferent.engine.State;
import org.efferent.engine.Status;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;

/** The framework under test: its services, its bundles and their class loaders. */
final class FrameworkUnderTest {
  private static final long PATIENCE_SECONDS = 120;
  private static final long FIRST_PAUSE_NANOS = 1_000_000;
  private static final long LONGEST_PAUSE_NANOS = 20_000_000;

  private final BundleContext context;
  private final Engine engine;
  private final Set<ClassLoader> loaders = Collections.newSetFromMap(new WeakHashMap<>());

  FrameworkUnderTest(BundleContext context) {
    this.context = context;
    engine = service(Engine.class);
  }

  <T> T service(Class<T> type) {
    return context.getService(context.getServiceReference(type));
  }

  Path file(String name) {
    return Path.of(context.getProperty("efferent.home"), name);
  }

  Status.Counts counts() {
    return engine.status().counts();
  }

  /** Updates a bundle from a stream of its own jar, and refreshes it. */
  void update(String name) throws IOException {
    Bundle bundle =
        Stream.of(context.getBundles())
            .filter(each -> each.getSymbolicName().equals(name))
            .findFirst()
            .orElseThrow();
    noteLoader(bundle);
    Path jar = Path.of(URI.create(bundle.getLocation().replaceFirst("^reference:", "")));
    try (InputStream in = Files.newInputStream(jar)) {
      bundle.update(in);
    } catch (BundleException failed) {
      throw new IOException(failed);
    }
    noteLoader(bundle);
    CompletableFuture<Object> refreshed = new CompletableFuture<>();
    context
        .getBundle(0)
        .adapt(FrameworkWiring.class)
        .refreshBundles(List.of(bundle), refreshed::complete);
    refreshed.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    noteLoader(bundle);
  }

  private void noteLoader(Bundle bundle) {
    loaders.add(bundle.adapt(BundleWiring.class).getClassLoader());
  }

  /** How many of the class loaders that updated bundles ever had are still in memory. */
  long liveLoaders() {
    return loaders.stream().filter(loader -> loader != null).count();
  }

  void awaitDecision() {
    long before = counts().decisions();
    await("a decision", status -> status.counts().decisions() > before);
  }

  void awaitArmed() {
    await("the armed state", status -> status.state() == State.ARMED);
  }

  void await(String what, Predicate<Status> condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    long pause = FIRST_PAUSE_NANOS;
    for (Status status = engine.status(); !condition.test(status); status = engine.status()) {
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException("waited in vain for " + what + ": " + status);
      }
      LockSupport.parkNanos(pause);
      pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS);
    }
  }
}
