package org.efferent.console.routes;

import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Source;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Setting;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.json.Json;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The installed types of stage, with their settings. */
@Component
public final class TypeRoutes implements RouteGroup {
  private static final Pattern FAMILY =
      Pattern.compile("\\.(dsp|decoder|control|pipeline|branch)\\b");

  private final Catalog catalog;

  /** Routes that read a catalog. */
  @Activate
  public TypeRoutes(@Reference Catalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(new ApiRoute("GET", "/api/types", "Lists the types of stage.", call -> types()));
  }

  private String types() {
    return Json.write(Map.of("types", catalog.types().stream().map(TypeRoutes::type).toList()));
  }

  private static Map<String, Object> type(StageType type) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", type.name());
    json.put("description", type.description());
    json.put("role", role(type));
    json.put("settings", type.settings().stream().map(one -> setting(one, type)).toList());
    return json;
  }

  /**
   * Only its name says where a stage that processes belongs; one from elsewhere may go anywhere.
   */
  private static String role(StageType type) {
    if (type.service() instanceof Source) {
      return "source";
    }
    if (type.service() instanceof Actuator) {
      return "actuator";
    }
    Matcher family = FAMILY.matcher(type.name());
    return family.find() ? family.group(1) : "stage";
  }

  private static String valueType(Class<?> type) {
    return switch (type.getName()) {
      case "boolean" -> "boolean";
      case "int", "long" -> "integer";
      case "double" -> "number";
      default -> "text";
    };
  }

  private static Map<String, Object> setting(Setting setting, StageType type) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("key", setting.key());
    json.put("description", setting.description());
    json.put("defaults", setting.defaults());
    json.put("options", setting.options());
    for (Method element : type.service().settings().getDeclaredMethods()) {
      if (element.getName().replace('_', '.').equals(setting.key())) {
        Class<?> value = element.getReturnType();
        json.put("type", valueType(value.isArray() ? value.componentType() : value));
        json.put("list", value.isArray());
        json.put("required", element.getDefaultValue() == null);
      }
    }
    if (Double.isFinite(setting.min())) {
      json.put("min", setting.min());
    }
    if (Double.isFinite(setting.max())) {
      json.put("max", setting.max());
    }
    return json;
  }
}
