package org.efferent.engine.swap;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.Wiring;

/**
 * The models of one pipeline. One that the last pipeline had is carried over, so a shadow that is
 * promoted is the very decoder that was compared.
 */
final class LoadedModels {
  private final Map<String, LoadedModel> before;
  private final boolean refresh;
  private final Map<String, LoadedModel> loaded = new ConcurrentHashMap<>();

  LoadedModels() {
    this(Map.of(), false);
  }

  private LoadedModels(Map<String, LoadedModel> before, boolean refresh) {
    this.before = before;
    this.refresh = refresh;
  }

  /**
   * Those for the next pipeline.
   *
   * @param refreshing whether to read a path again if another file is now there
   */
  LoadedModels next(boolean refreshing) {
    return new LoadedModels(Map.copyOf(loaded), refreshing);
  }

  Model of(Wiring wiring) {
    return loaded
        .computeIfAbsent(
            wiring.model(),
            path -> before.getOrDefault(path, LoadedModel.NONE).forWiring(wiring, refresh))
        .model();
  }
}
