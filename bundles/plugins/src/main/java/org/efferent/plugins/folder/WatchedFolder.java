package org.efferent.plugins.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.efferent.api.RefusedException;
import org.efferent.engine.Engine;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.StageType;
import org.efferent.plugins.Plugins;
import org.efferent.support.Messages;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Looks at the folder while a pipeline runs, and acts once two looks in a row agree. */
@Component
public final class WatchedFolder implements Plugins {
  private static final long POLL_MS = 250;

  private final Engine engine;
  private final Catalog catalog;
  private final Path path;
  private final PluginSelector folder;
  private final ScheduledExecutorService watcher =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "efferent-plugins");
            thread.setDaemon(true);
            return thread;
          });
  private List<FileStamp> seen = List.of();
  private List<FileStamp> followed = List.of();
  private List<String> problems = List.of();

  /** Called by the framework. */
  @Activate
  public WatchedFolder(BundleContext context, @Reference Engine engine, @Reference Catalog catalog)
      throws IOException {
    this.engine = engine;
    this.catalog = catalog;
    // A training process is given copies of the plug-ins that its parent runs.
    String given = context.getProperty("efferent.plugins");
    path = given == null ? Path.of(context.getProperty("efferent.home"), FOLDER) : Path.of(given);
    Path copies = Files.createDirectories(context.getDataFile("copies").toPath());
    folder = new PluginSelector(new BundleInstaller(context), copies, this::handOver);
  }

  @Override
  public void load(Consumer<String> notes) {
    look(true, change -> {}).forEach(problem -> notes.accept("Plug-in " + problem));
    watcher.scheduleWithFixedDelay(() -> watch(notes), POLL_MS, POLL_MS, TimeUnit.MILLISECONDS);
  }

  /** A command that works on files keeps the plug-ins that it began with. */
  private void watch(Consumer<String> notes) {
    if (!engine.profile().entries().isEmpty()) {
      engine.alarm(FOLDER, String.join("; ", look(false, notes)));
    }
  }

  private List<String> look(boolean atOnce, Consumer<String> changes) {
    List<FileStamp> before = seen;
    try {
      seen = FileStamp.list(path);
    } catch (IOException failure) {
      return List.of(
          "%s: it cannot be listed (%s); make it a folder that you can read"
              .formatted(path, Messages.cause(failure)));
    }
    if ((atOnce || seen.equals(before)) && !seen.equals(followed)) {
      followed = seen;
      try {
        problems = folder.follow(seen, changes);
      } catch (IOException | RuntimeException | LinkageError failure) {
        failure.printStackTrace(System.err);
        problems =
            List.of(
                "%s: a change failed (%s); see framework.log, and copy the jar again"
                    .formatted(path, Messages.cause(failure)));
      }
    }
    return problems;
  }

  /** Swaps running stages to their new code like any other change, so no decision is missed. */
  private void handOver(Bundle old, Bundle successor) {
    Set<String> before = typesOf(old);
    Set<String> after = typesOf(successor);
    boolean inUse = false;
    for (StageStatus stage : engine.status().stages()) {
      if (stage.status().equals("running") && before.contains(stage.type())) {
        inUse = true;
        if (!after.contains(stage.type())) {
          throw new RefusedException(
              "it lacks the type %s, which %s runs; keep that type, or swap away and copy it again",
              stage.type(), stage.id());
        }
      }
    }
    if (inUse) {
      engine.change(same -> same);
    }
  }

  private Set<String> typesOf(Bundle bundle) {
    return catalog.types().stream()
        .filter(type -> bundle.equals(FrameworkUtil.getBundle(type.service().getClass())))
        .map(StageType::name)
        .collect(Collectors.toSet());
  }

  @Deactivate
  void close() {
    watcher.shutdown();
  }
}
