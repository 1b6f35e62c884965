package org.efferent.runtime.live;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.efferent.api.recording.Recordings;
import org.efferent.lab.editing.PackageFolder;
import org.efferent.plugins.Plugins;
import org.osgi.framework.BundleContext;
import org.osgi.framework.startlevel.FrameworkStartLevel;

/** The framework's services. Their bundles start when a command first asks for one. */
public final class FrameworkServices {
  private static final int FORMATS_LEVEL = 2;
  private static final int PLATFORM_LEVEL = 3;
  private static final int CONSOLE_LEVEL = 4;

  private final BundleContext context;
  private final Consumer<String> notes;
  private boolean plugged;

  /** Notes say what is wrong with a plug-in. */
  public FrameworkServices(BundleContext context, Consumer<String> notes) {
    this.notes = notes;
    this.context = context;
  }

  /** A service that every installation has. */
  public <T> T service(Class<T> type) {
    return find(type)
        .orElseThrow(
            () -> new IllegalStateException("no bundle supplies the service " + type.getName()));
  }

  /** The recording formats. They need no engine or stage, unless a plug-in may add a format. */
  public Recordings recordings() {
    if (context.getProperty("efferent.plugins") != null || hasPlugins()) {
      return service(Recordings.class);
    }
    raiseTo(FORMATS_LEVEL);
    return Optional.ofNullable(context.getServiceReference(Recordings.class))
        .map(context::getService)
        .orElseGet(() -> service(Recordings.class));
  }

  private boolean hasPlugins() {
    Path folder = Path.of(context.getProperty("efferent.home"), Plugins.FOLDER);
    String[] files = folder.toFile().list();
    return files == null ? Files.exists(folder) : files.length > 0;
  }

  /** A service that a package may leave out. */
  <T> Optional<T> find(Class<T> type) {
    raiseTo(PLATFORM_LEVEL);
    if (!plugged) {
      plugged = true;
      service(Plugins.class).load(notes);
    }
    return Optional.ofNullable(context.getServiceReference(type)).map(context::getService);
  }

  /** Starts the console's bundles, which listen on no port until it is opened. */
  public void startConsole() {
    raiseTo(CONSOLE_LEVEL);
  }

  /** Whether a bundle of this symbolic name is installed. */
  public boolean hasBundle(String name) {
    return Stream.of(context.getBundles()).anyMatch(one -> name.equals(one.getSymbolicName()));
  }

  /** The package that this is, unless it is a whole distribution. */
  public Optional<PackageFolder> packageFolder() {
    return Boolean.parseBoolean(context.getProperty("efferent.packaged"))
        ? Optional.of(new PackageFolder(Path.of(context.getProperty("efferent.folder"))))
        : Optional.empty();
  }

  private void raiseTo(int level) {
    FrameworkStartLevel levels = context.getBundle(0).adapt(FrameworkStartLevel.class);
    if (levels.getStartLevel() < level) {
      CompletableFuture<Object> reached = new CompletableFuture<>();
      levels.setStartLevel(level, reached::complete);
      reached.join();
    }
  }
}
