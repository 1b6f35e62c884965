package org.efferent.console.http.routes;

import static jakarta.servlet.http.HttpServletResponse.SC_BAD_REQUEST;
import static jakarta.servlet.http.HttpServletResponse.SC_NOT_FOUND;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.HttpFailure;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.Engine;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads and changes the running profile, whole or an entry at a time. */
@Component
public final class ConfigRoutes implements RouteGroup {
  private final Engine engine;
  private final Catalog catalog;

  /** Routes that act on an engine. */
  @Activate
  public ConfigRoutes(@Reference Engine engine, @Reference Catalog catalog) {
    this.engine = engine;
    this.catalog = catalog;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute(
            "GET",
            "/api/config/{id}",
            "Gives an entry's `type` and `settings`, defaults included.",
            call -> describe(existing(call.segment("id")))),
        new ApiRoute(
            "PATCH",
            "/api/config/{id}",
            "Merges an object of settings into an entry.",
            call -> merge(Map.of(call.segment("id"), call.json()))),
        new ApiRoute(
            "PUT",
            "/api/config/{id}",
            "Adds or replaces an entry. Settings left out take their defaults.",
            call -> put(call.segment("id"), call.json())),
        new ApiRoute(
            "DELETE",
            "/api/config/{id}",
            "Removes an entry that the pipeline does not name.",
            call -> remove(existing(call.segment("id")))),
        new ApiRoute(
            "PATCH",
            "/api/config",
            "Merges settings by id, as one change.",
            call -> merge(call.json())),
        new ApiRoute(
            "GET",
            "/api/profile",
            "Gives the running profile, ready to save.",
            call -> ProfileFile.format(engine.profile())),
        new ApiRoute(
            "PUT",
            "/api/profile",
            "Replaces the whole profile.",
            call -> replace(call.body(ProfileFile::parse))));
  }

  private String describe(Entry entry) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("type", entry.type());
    json.put(
        "settings",
        catalog
            .find(entry.type())
            .map(type -> type.complete(entry.settings()))
            .orElse(entry.settings()));
    return Json.write(json);
  }

  private String merge(Map<String, Object> settingsById) {
    Map<String, Map<String, Object>> changes = new LinkedHashMap<>();
    settingsById.forEach((id, json) -> changes.put(existing(id).id(), settings(id, json)));
    return change(
        profile -> {
          Profile merged = profile;
          for (var change : changes.entrySet()) {
            merged = merged.merge(change.getKey(), change.getValue());
          }
          return merged;
        });
  }

  private String put(String id, Map<String, Object> json) {
    if (!(json.get("type") instanceof String type)
        || !Set.of("type", "settings").containsAll(json.keySet())) {
      throw new HttpFailure(
          SC_BAD_REQUEST,
          "the request's body is not a stage; give it a \"type\", its \"settings\" and no more");
    }
    Entry entry = new Entry(type, id, settings(id, json.getOrDefault("settings", Map.of())));
    return change(profile -> profile.with(entry));
  }

  private String remove(Entry entry) {
    return change(profile -> profile.without(entry.id()));
  }

  private String replace(Profile next) {
    engine.replace(next);
    return StateRoutes.status(engine);
  }

  private String change(UnaryOperator<Profile> edit) {
    engine.change(edit);
    return StateRoutes.status(engine);
  }

  private Entry existing(String id) {
    Profile profile = engine.profile();
    return HttpFailure.as(SC_NOT_FOUND, () -> profile.entry(id));
  }

  private static Map<String, Object> settings(String id, Object json) {
    if (!(json instanceof Map<?, ?> fields)) {
      throw new HttpFailure(
          SC_BAD_REQUEST,
          "the settings of " + Messages.quote(id) + " are not an object; put them between { and }");
    }
    Map<String, Object> settings = new LinkedHashMap<>();
    fields.forEach((key, value) -> settings.put(key.toString(), value));
    return settings;
  }
}
