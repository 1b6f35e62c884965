package org.efferent.plugins.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.api.Stage;
import org.efferent.support.Messages;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.hooks.bundle.CollisionHook;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Starts and removes plug-ins' bundles. A new version starts beside the old one, rather than being
 * an update of it, so that the old one is untouched if the new one fails.
 */
final class BundleInstaller implements ResolverHook {
  private static final long REFRESH_SECONDS = 30;
  private static final Pattern PACKAGE = Pattern.compile("\\(osgi\\.wiring\\.package=([^)]+)\\)");
  private static final Pattern VERSION = Pattern.compile("^\\(version>=([^)]+)\\)");
  private static final Pattern JAVA = Pattern.compile("osgi\\.ee=JavaSE\\)\\(version=([^)]+)\\)");

  private final BundleContext context;
  private final Set<Bundle> plugins = ConcurrentHashMap.newKeySet();

  BundleInstaller(BundleContext context) {
    this.context = context;
    context.registerService(ResolverHookFactory.class, triggers -> this, null);
    // A rebuilt plug-in often has the very version of the one that runs.
    context.registerService(
        CollisionHook.class,
        (operation, installing, collisions) -> {
          if (installing.equals(context.getBundle())) {
            collisions.removeAll(plugins);
          }
        },
        null);
  }

  /** Starts a jar's bundle, or refuses it and leaves nothing behind. */
  Bundle start(PluginJar jar) {
    if (Arrays.stream(context.getBundles())
        .anyMatch(
            other -> !plugins.contains(other) && jar.name().equals(other.getSymbolicName()))) {
      throw new RefusedException(
          "%s is part of this installation, which a plug-in may not replace; remove the jar, or"
              + " give it another Bundle-SymbolicName",
          jar.name());
    }
    Bundle bundle = install(jar);
    plugins.add(bundle);
    try {
      if (bundle.getEntry(Stage.class.getName().replace('.', '/') + ".class") != null) {
        throw new RefusedException("it holds a copy of Efferent's API; build it without one");
      }
      bundle.start();
      requireServices(bundle);
      return bundle;
    } catch (BundleException | RuntimeException | LinkageError failure) {
      remove(bundle);
      throw explain(failure);
    }
  }

  private Bundle install(PluginJar jar) {
    String file = jar.file().toUri().toString();
    String location = context.getBundle(file) == null ? file : file + "#next";
    try (InputStream in = Files.newInputStream(jar.copy())) {
      return context.installBundle(location, in);
    } catch (BundleException | IOException | RuntimeException failure) {
      throw new RefusedException(
          "it cannot be installed (%s); build it again", Messages.cause(rootOf(failure)));
    }
  }

  /** A component is made on first use, so only using it shows whether it can be. */
  private void requireServices(Bundle bundle) {
    ServiceReference<?>[] services = bundle.getRegisteredServices();
    for (int i = 0; services != null && i < services.length; i++) {
      if (context.getService(services[i]) == null) {
        throw new RefusedException(
            "its component %s cannot be made; mend its constructor, and see framework.log",
            services[i].getProperty("component.name"));
      }
      context.ungetService(services[i]);
    }
  }

  /** Uninstalls a bundle, and frees its class loader. Plug-ins that import from it start again. */
  void remove(Bundle bundle) {
    try {
      if (bundle.getState() != Bundle.UNINSTALLED) {
        bundle.uninstall();
      }
    } catch (BundleException failure) {
      throw new IllegalStateException(failure);
    }
    CompletableFuture<Object> refreshed = new CompletableFuture<>();
    context
        .getBundle(Constants.SYSTEM_BUNDLE_ID)
        .adapt(FrameworkWiring.class)
        .refreshBundles(List.of(bundle), refreshed::complete);
    refreshed.completeOnTimeout(bundle, REFRESH_SECONDS, TimeUnit.SECONDS).join();
    plugins.remove(bundle);
  }

  private static RefusedException explain(Throwable failure) {
    if (failure instanceof RefusedException refusal) {
      return refusal;
    }
    if (!(failure instanceof BundleException e && e.getType() == BundleException.RESOLVE_ERROR)) {
      return new RefusedException(
          "it fails as it starts (%s); mend it and copy it again", Messages.cause(rootOf(failure)));
    }
    String message = String.valueOf(failure.getMessage());
    Matcher java = JAVA.matcher(message);
    if (java.find()) {
      return new RefusedException("it needs Java %s; build it for Java 17", java.group(1));
    }
    Matcher missing = PACKAGE.matcher(message);
    if (!missing.find()) {
      return new RefusedException(
          "it needs what no bundle supplies (%s); add that bundle", Messages.cause(failure));
    }
    Matcher version = VERSION.matcher(message.substring(missing.end()));
    return new RefusedException(
        "it needs the package %s, which no bundle supplies; %s",
        missing.group(1) + (version.find() ? " " + version.group(1) : ""),
        missing.group(1).startsWith("org.efferent.")
            ? "build it against this Efferent's API"
            : "embed that library, or put its bundle in the same folder");
  }

  private static Throwable rootOf(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof BundleException && cause != null ? rootOf(cause) : failure;
  }

  /**
   * Efferent's bundles never import from a plug-in, so refreshing one never restarts them. Nor does
   * a plug-in import from the version that it is to replace.
   */
  @Override
  public void filterMatches(BundleRequirement need, Collection<BundleCapability> candidates) {
    Bundle user = need.getRevision().getBundle();
    candidates.removeIf(
        candidate -> {
          Bundle supplier = candidate.getRevision().getBundle();
          return plugins.contains(supplier)
              && !supplier.equals(user)
              && (!plugins.contains(user)
                  || supplier.getSymbolicName().equals(user.getSymbolicName()));
        });
  }

  @Override
  public void filterSingletonCollisions(BundleCapability one, Collection<BundleCapability> others) {
    if (plugins.contains(one.getRevision().getBundle())) {
      others.clear();
    }
  }

  @Override
  public void filterResolvable(Collection<BundleRevision> candidates) {}

  @Override
  public void end() {}
}
