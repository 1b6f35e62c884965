package org.efferent.console.routes;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.editing.Editor;
import org.efferent.lab.editing.Editor.Consent;
import org.efferent.lab.editing.Editor.Outcome;
import org.efferent.lab.editing.Edits;
import org.efferent.lab.library.Library;
import org.efferent.lab.sitting.Sitting;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Edits the pipeline a stage at a time, takes changes back, and switches and saves profiles. */
@Component
public final class PipelineRoutes implements RouteGroup {
  private static final String ID = "id";
  private static final String TYPE = "type";
  private static final String SETTINGS = "settings";
  private static final String SHOWN = "shown";
  private static final String PLACE = "place";
  private static final String INDEX = "index";
  private static final String NAME = "name";
  private static final String PORTS = "ports";
  private static final int LAST = 256;

  private final Sitting sitting;
  private final Editor editor;
  private final Library library;
  private final Catalog catalog;

  /** Called by the framework. */
  @Activate
  public PipelineRoutes(
      @Reference Editor editor,
      @Reference Library library,
      @Reference Catalog catalog,
      @Reference Sitting sitting) {
    this.sitting = sitting;
    this.editor = editor;
    this.library = library;
    this.catalog = catalog;
  }

  @Override
  public List<ApiRoute> routes() {
    return Stream.concat(stageRoutes().stream(), profileRoutes().stream()).toList();
  }

  private List<ApiRoute> stageRoutes() {
    return List.of(
        new ApiRoute(
            "GET", "/api/pipeline", "Gives the layout.", call -> Json.write(editor.layout())),
        edit("set", "Merges settings into an entry.", this::set, ID, SETTINGS, SHOWN),
        edit(
            "add",
            "Adds a stage and wires it in.",
            (body, now) -> Edits.add(now, stage(body, id(body)), place(body), index(body)),
            ID,
            TYPE,
            SETTINGS,
            PLACE,
            INDEX),
        edit(
            "replace",
            "Puts another stage in its place, with the id `as`.",
            (body, now) -> Edits.replace(now, id(body), stage(body, body.text("as", id(body)))),
            ID,
            "as",
            TYPE,
            SETTINGS),
        edit(
            "move",
            "Moves a stage.",
            (body, now) -> Edits.move(now, id(body), place(body), index(body)),
            ID,
            PLACE,
            INDEX),
        edit(
            "remove",
            "Unwires and removes a stage.",
            (body, now) -> Edits.remove(now, id(body)),
            ID),
        change(
            "/api/pipeline/undo",
            "Undoes the latest change.",
            (body, consent) -> editor.undo(consent)));
  }

  private List<ApiRoute> profileRoutes() {
    return List.of(
        change(
            "/api/pipeline/switch",
            "Switches to a listed profile, with a participant's model if one is given.",
            this::switchTo,
            NAME,
            "participant",
            "file",
            PORTS),
        new ApiRoute(
            "GET",
            "/api/profiles/ports",
            "Lists where the devices of the profile `name` are connected.",
            call -> Json.write(Map.of(PORTS, editor.ports(call.query(NAME, ""))))),
        new ApiRoute(
            "GET",
            "/api/profiles",
            "Lists the profiles.",
            call -> Json.write(Map.of("profiles", editor.profiles()))),
        new ApiRoute(
            "POST",
            "/api/profiles",
            "Saves the pipeline by `name`, `summary` and `overwrite`, and gives the `file`.",
            call -> save(call.fields(NAME, "summary", "overwrite"))));
  }

  /** A route whose body has these keys, and may also give a person's consent. */
  static ApiRoute change(
      String path,
      String summary,
      BiFunction<RequestFields, Consent, Outcome> action,
      String... keys) {
    String[] known =
        Stream.concat(Stream.of(keys), Stream.of("calibrate", "raises")).toArray(String[]::new);
    return new ApiRoute(
        "POST",
        path,
        keys.length == 0 ? summary : summary + " Takes `" + String.join("`, `", keys) + "`.",
        call -> {
          RequestFields body = call.fields(known);
          Consent consent = new Consent(body.flag("calibrate", false), body.texts("raises"));
          return Json.write(action.apply(body, consent));
        });
  }

  private ApiRoute edit(
      String name,
      String summary,
      BiFunction<RequestFields, Profile, Profile> edit,
      String... keys) {
    return change(
        "/api/pipeline/" + name,
        summary,
        (body, consent) -> editor.edit(now -> edit.apply(body, now), consent),
        keys);
  }

  private Profile set(RequestFields body, Profile now) {
    Entry entry = now.entry(id(body));
    if (!body.has(SHOWN)) {
      return now.with(entry.merge(body.object(SETTINGS)));
    }
    ShownSettings shown = new ShownSettings(catalog.type(entry.type()), body.object(SHOWN));
    return now.with(shown.edit(entry, body.object(SETTINGS)));
  }

  private Outcome switchTo(RequestFields body, Consent consent) {
    Optional<Path> model =
        body.text("file", "").isEmpty()
            ? Optional.empty()
            : Optional.of(LibraryRoutes.file(library, sitting, body));
    return editor.switchTo(body.text(NAME, ""), model, body.object(PORTS), consent);
  }

  private String save(RequestFields body) {
    Path file =
        editor.save(body.text(NAME, ""), body.text("summary", ""), body.flag("overwrite", false));
    return Json.write(Map.of("file", file.toString()));
  }

  private static Entry stage(RequestFields body, String id) {
    return new Entry(body.text(TYPE, ""), id, body.object(SETTINGS));
  }

  private static String id(RequestFields body) {
    return body.text(ID, "");
  }

  private static String place(RequestFields body) {
    return body.text(PLACE, "spares");
  }

  private static int index(RequestFields body) {
    return body.whole(INDEX, LAST, 0, LAST);
  }
}
