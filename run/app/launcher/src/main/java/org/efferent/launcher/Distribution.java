package org.efferent.launcher;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.BundleRevision;

/**
 * A folder of bundles, running in a Felix whose cache lasts as long as the process.
 *
 * <p>Only the command line's bundle starts. It raises the start level as far as its command needs:
 * to 2 for the recording formats, to 3 for the engine and the stages, and to 4 for the console.
 */
final class Distribution {
  private static final String COMMAND_BUNDLE = "org.efferent.cli";
  private static final int COMMAND_LEVEL = 1;
  private static final int FORMATS_LEVEL = 2;
  private static final int PLATFORM_LEVEL = 3;
  private static final int CONSOLE_LEVEL = 4;
  private static final long STOP_MS = 5000;

  private final Path folder;
  private final Path cache;
  private final Framework framework;
  private final Pattern formatBundles;
  private final Pattern consoleBundles;
  private volatile Runnable interrupt = () -> {};

  Distribution(Path folder, Path home) throws IOException {
    this.folder = folder;
    Map<String, String> settings = read(folder.resolve("framework.properties"));
    formatBundles = Pattern.compile(settings.getOrDefault("efferent.format.bundles", ""));
    consoleBundles = Pattern.compile(settings.getOrDefault("efferent.console.bundles", ""));
    cache = Files.createTempDirectory("efferent-");
    settings.put(Constants.FRAMEWORK_STORAGE, cache.toString());
    settings.put("efferent.folder", folder.toString());
    settings.put("efferent.home", home.toString());
    settings.put(
        "efferent.configs",
        System.getProperty("efferent.configs", folder.resolve("configs").toString()));
    if (VectorModule.load()) {
      settings.merge(
          Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, VectorModule.NAME, (a, b) -> a + "," + b);
    }
    framework = new FrameworkFactory().newFramework(settings);
  }

  /** Starts the framework, and returns the command line: arguments in, exit status out. */
  @SuppressWarnings("unchecked") // The registry knows a service by its raw type.
  ToIntFunction<String[]> start() throws IOException, BundleException {
    framework.start();
    BundleContext context = framework.getBundleContext();
    for (Path jar : jarsIn(folder)) {
      Bundle bundle = context.installBundle("reference:" + jar.toUri());
      bundle.adapt(BundleStartLevel.class).setStartLevel(level(bundle.getSymbolicName()));
    }
    for (Bundle bundle : context.getBundles()) {
      if ((bundle.adapt(BundleRevision.class).getTypes() & BundleRevision.TYPE_FRAGMENT) == 0) {
        bundle.start();
      }
    }
    ServiceReference<?> reference = context.getServiceReference(ToIntFunction.class.getName());
    if (reference == null) {
      throw new BundleException(COMMAND_BUNDLE + " is not among the bundles in " + folder);
    }
    interrupt = context.getService(context.getServiceReference(Runnable.class));
    return (ToIntFunction<String[]>) context.getService(reference);
  }

  /** Asks the command to finish. */
  void interruptCommand() {
    interrupt.run();
  }

  /** Stops the framework and deletes its cache. */
  void stop() {
    try {
      framework.stop();
      framework.waitForStop(STOP_MS);
    } catch (BundleException | InterruptedException unfinished) {
      System.err.println("The framework did not stop: " + unfinished);
    }
    try (Stream<Path> files = Files.walk(cache)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException inUse) {
      System.err.println("The framework's cache stays in " + cache + ": " + inUse);
    }
  }

  private int level(String name) {
    if (name.equals(COMMAND_BUNDLE)) {
      return COMMAND_LEVEL;
    }
    if (formatBundles.matcher(name).matches()) {
      return FORMATS_LEVEL;
    }
    return consoleBundles.matcher(name).matches() ? CONSOLE_LEVEL : PLATFORM_LEVEL;
  }

  /** The bundles, less hidden files such as the {@code ._NAME.jar} that a Mac's copy adds. */
  static List<Path> jarsIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("bundles"))) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).matches("[^.].*\\.jar"))
          .sorted()
          .toList();
    }
  }

  private static Map<String, String> read(Path file) throws IOException {
    Properties properties = new Properties();
    try (Reader in = Files.newBufferedReader(file)) {
      properties.load(in);
    }
    Map<String, String> settings = new HashMap<>();
    for (String key : properties.stringPropertyNames()) {
      settings.put(key, System.getProperty(key, properties.getProperty(key)));
    }
    return settings;
  }
}
