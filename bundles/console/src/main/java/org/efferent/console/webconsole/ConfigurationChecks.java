package org.efferent.console.webconsole;

import java.util.Collection;
import java.util.Dictionary;
import java.util.List;
import java.util.Optional;
import org.apache.felix.webconsole.spi.ConfigurationHandler;
import org.apache.felix.webconsole.spi.ValidationException;
import org.efferent.engine.Engine;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Refuses what the Web Console must not add, store or delete, so that the reason is shown. */
@Component
public final class ConfigurationChecks implements ConfigurationHandler {
  private static final List<String> FIXED =
      List.of("org.apache.felix.http", "org.apache.felix.webconsole.internal.servlet.OsgiManager");

  private final Engine engine;
  private final Catalog catalog;

  /** Forms that act on an engine. */
  @Activate
  public ConfigurationChecks(@Reference Engine engine, @Reference Catalog catalog) {
    this.engine = engine;
    this.catalog = catalog;
  }

  @Override
  public boolean listConfiguration(@Nullable String factoryPid, @Nullable String pid) {
    return !isFixed(factoryPid) && !isFixed(pid);
  }

  @Override
  public void createConfiguration(String pid) throws ValidationException {
    checkNotFixed(pid);
  }

  @Override
  public void createFactoryConfiguration(String factoryPid, @Nullable String name)
      throws ValidationException {
    checkNotFixed(factoryPid);
    if (catalog.find(factoryPid).isPresent()) {
      throw new ValidationException(
          "a new stage needs an id, which this form cannot give; add it to the profile's file, or"
              + " use PUT /api/config/{id}");
    }
  }

  @Override
  public void updateConfiguration(
      @Nullable String factoryPid, String pid, Dictionary<String, Object> fields)
      throws ValidationException {
    checkNotFixed(factoryPid);
    checkNotFixed(pid);
    if (find(pid).isPresent()) {
      // Only while FormFilter is starting or stopping does a stage's form come this far.
      throw new ValidationException("the console is not ready; reload the page and save again");
    }
  }

  /** Leaves the deleting to the Web Console, which fails if the configuration has gone already. */
  @Override
  public void deleteConfiguration(@Nullable String factoryPid, String pid)
      throws ValidationException {
    Optional<Entry> entry = find(pid);
    if (entry.isEmpty()) {
      return;
    }
    if (entry.get().type().equals(Profile.PIPELINE)) {
      throw new ValidationException("nothing can run without the pipeline; edit it instead");
    }
    String id = entry.get().id();
    Entry pipeline = engine.profile().pipeline();
    if (catalog.type(Profile.PIPELINE).complete(pipeline.settings()).values().stream()
        .anyMatch(
            wired -> wired instanceof Collection<?> ids ? ids.contains(id) : id.equals(wired))) {
      throw new ValidationException(id + " is in use; take it out of the pipeline's form first");
    }
  }

  private Optional<Entry> find(String pid) {
    return StageForms.find(engine.profile(), pid);
  }

  private static boolean isFixed(@Nullable String pid) {
    return pid != null && FIXED.contains(pid);
  }

  private static void checkNotFixed(@Nullable String pid) throws ValidationException {
    if (isFixed(pid)) {
      throw new ValidationException(
          "the console's own server cannot be configured here; use --port, or edit"
              + " $EFFERENT_HOME/password");
    }
  }
}
