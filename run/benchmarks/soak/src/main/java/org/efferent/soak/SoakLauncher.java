package org.efferent.soak;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

/** Starts every bundle of a distribution in Felix, then this jar as one more, to run the soak. */
public final class SoakLauncher {
  private SoakLauncher() {}

  /** Takes the distribution's folder, this jar, an empty folder and the number of rounds. */
  public static void main(String[] arguments) {
    boolean passed = false;
    try {
      BundleContext context = start(Path.of(arguments[0]), Path.of(arguments[2]));
      Bundle own = context.installBundle(Path.of(arguments[1]).toUri().toString());
      own.start();
      // Only the bundle's copy of the class can see the engine.
      Class<?> soak = own.loadClass(SoakLauncher.class.getPackageName() + ".Soak");
      IntPredicate run =
          (IntPredicate)
              soak.getConstructor(BundleContext.class).newInstance(own.getBundleContext());
      passed = run.test(Integer.parseInt(arguments[3]));
    } catch (IOException
        | BundleException
        | ReflectiveOperationException
        | RuntimeException broken) {
      System.err.println("soak: it did not finish: " + broken);
    } finally {
      System.exit(passed ? 0 : 1);
    }
  }

  private static BundleContext start(Path distribution, Path scratch)
      throws IOException, BundleException {
    Properties shipped = new Properties();
    try (Reader in = Files.newBufferedReader(distribution.resolve("framework.properties"))) {
      shipped.load(in);
    }
    Map<String, String> settings = new HashMap<>();
    shipped.stringPropertyNames().forEach(key -> settings.put(key, shipped.getProperty(key)));
    settings.put(Constants.FRAMEWORK_STORAGE, scratch.resolve("cache").toString());
    settings.put("efferent.home", scratch.toString());
    settings.put("efferent.configs", distribution.resolve("configs").toString());
    Framework framework = new FrameworkFactory().newFramework(settings);
    framework.start();
    BundleContext context = framework.getBundleContext();
    try (Stream<Path> files = Files.list(distribution.resolve("bundles"))) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
        context.installBundle("reference:" + jar.toUri());
      }
    }
    for (Bundle bundle : context.getBundles()) {
      if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
        bundle.start();
      }
    }
    return context;
  }
}
