package org.efferent.console.routes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Setting;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.json.Json;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The installed types of stage, with their settings. */
@Component
public final class TypeRoutes implements Routes {
  private final Catalog catalog;

  /** Routes that read a catalog. */
  @Activate
  public TypeRoutes(@Reference Catalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public List<Route> routes() {
    return List.of(new Route("GET", "/api/types", call -> types()));
  }

  private String types() {
    return Json.write(Map.of("types", catalog.types().stream().map(TypeRoutes::type).toList()));
  }

  private static Map<String, Object> type(StageType type) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", type.name());
    json.put("description", type.description());
    json.put("settings", type.settings().stream().map(TypeRoutes::setting).toList());
    return json;
  }

  private static Map<String, Object> setting(Setting setting) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("key", setting.key());
    json.put("description", setting.description());
    json.put("defaults", setting.defaults());
    json.put("options", setting.options());
    if (Double.isFinite(setting.min())) {
      json.put("min", setting.min());
    }
    if (Double.isFinite(setting.max())) {
      json.put("max", setting.max());
    }
    return json;
  }
}
