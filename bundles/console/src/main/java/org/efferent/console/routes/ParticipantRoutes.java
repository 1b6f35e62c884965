package org.efferent.console.routes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.json.Json;
import org.efferent.lab.Shelves;
import org.efferent.lab.library.Library;
import org.efferent.lab.participants.Participants;
import org.efferent.lab.sitting.Sitting;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Chooses the participant, and renames, merges, moves and removes in the library. */
@Component
public final class ParticipantRoutes implements RouteGroup {
  private static final String POST = "POST";
  private static final String PARTICIPANT = "participant";
  private static final String FILES = "files";
  private static final String TO = "to";

  private final Sitting sitting;
  private final Participants participants;
  private final Library library;

  /** Called by the framework. */
  @Activate
  public ParticipantRoutes(
      @Reference Sitting sitting,
      @Reference Participants participants,
      @Reference Library library) {
    this.sitting = sitting;
    this.participants = participants;
    this.library = library;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute(
            "GET",
            "/api/sitting",
            "Says who the participant is, and whose model and replay are in use.",
            call -> Json.write(sitting.provenance())),
        new ApiRoute(
            POST,
            "/api/sitting",
            "Chooses a `participant`, who may be new, and unloads other people's models.",
            call -> choose(call.fields(PARTICIPANT))),
        new ApiRoute(
            "GET",
            "/api/participants",
            "Lists the participants, and what has been removed.",
            call -> list()),
        change(
            "rename",
            "Renames a `participant` `to` a name that is free.",
            body -> participants.rename(named(body, PARTICIPANT), named(body, TO)),
            PARTICIPANT,
            TO),
        change(
            "merge",
            "Merges a `participant` into the one named by `to`.",
            body -> participants.merge(named(body, PARTICIPANT), named(body, TO)),
            PARTICIPANT,
            TO),
        change(
            "move",
            "Moves a `participant`'s `files` `to` another.",
            body -> participants.move(named(body, PARTICIPANT), body.texts(FILES), named(body, TO)),
            PARTICIPANT,
            FILES,
            TO),
        new ApiRoute(
            POST,
            "/api/participants/remove",
            "Removes a `participant`'s `files`, or without that key the participant, and gives an `id`.",
            call -> remove(call.fields(PARTICIPANT, FILES))),
        change(
            "restore",
            "Undoes the removal `id`.",
            body -> participants.restore(body.text("id", "")),
            "id"));
  }

  private ApiRoute change(
      String name, String summary, Consumer<RequestFields> action, String... keys) {
    return new ApiRoute(
        POST,
        "/api/participants/" + name,
        summary,
        call -> {
          action.accept(call.fields(keys));
          return list();
        });
  }

  private String choose(RequestFields body) {
    sitting.choose(named(body, PARTICIPANT));
    return Json.write(sitting.provenance());
  }

  private String remove(RequestFields body) {
    String name = named(body, PARTICIPANT);
    String id =
        body.has(FILES) ? participants.remove(name, body.texts(FILES)) : participants.remove(name);
    return Json.write(Map.of("id", id));
  }

  private String list() {
    List<String> names = library.participants();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("participants", names);
    json.put(
        "alike",
        names.stream()
            .filter(
                name ->
                    !name.equals(sitting.participant())
                        && Shelves.areAlike(name, sitting.participant()))
            .toList());
    json.put("removed", participants.removals());
    return Json.write(json);
  }

  /** These changes never fall back on whoever happens to be chosen. */
  private static String named(RequestFields body, String key) {
    if (body.text(key, "").isBlank()) {
      throw RequestFields.wrong(key, "a participant's name");
    }
    return body.text(key, "");
  }
}
