package org.efferent.console.routes;

import java.util.List;
import java.util.function.Consumer;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.json.Json;
import org.efferent.lab.compare.Comparison;
import org.efferent.lab.library.Library;
import org.efferent.lab.sitting.Sitting;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Shadows, their scores, and the cues that score them. Each route answers with the standings. */
@Component
public final class CompareRoutes implements RouteGroup {
  private static final String POST = "POST";
  private static final String DELETE = "DELETE";

  private final Sitting sitting;
  private final Comparison comparison;
  private final Library library;

  /** Called by the framework. */
  @Activate
  public CompareRoutes(
      @Reference Comparison comparison, @Reference Library library, @Reference Sitting sitting) {
    this.sitting = sitting;
    this.comparison = comparison;
    this.library = library;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        route("GET", "", "Gives the decoders and their scores.", call -> {}),
        route(POST, "/shadows", "Adds the shadow `id`.", call -> comparison.add(id(call))),
        route(
            POST,
            "/models",
            "Adds a `participant`'s model `file` as a shadow.",
            call -> addModel(call.fields("participant", "file"))),
        route(
            DELETE,
            "/shadows/{id}",
            "Removes a shadow.",
            call -> comparison.remove(call.segment("id"))),
        route(
            POST,
            "/promote",
            "Swaps the live decoder with the shadow `id`.",
            call -> comparison.promote(id(call))),
        route(POST, "/back", "Undoes the last promotion.", call -> comparison.goBack()),
        route(DELETE, "/scores", "Resets the scores.", call -> comparison.reset()),
        route(
            POST,
            "/cue",
            "Cues one `gesture`.",
            call -> comparison.cue(call.fields("gesture").text("gesture", ""))),
        route(POST, "/round", "Cues each gesture in turn.", call -> comparison.cueRound()),
        route(DELETE, "/cue", "Ends the cues.", call -> comparison.endCues()));
  }

  private ApiRoute route(String method, String path, String summary, Consumer<ApiRequest> action) {
    return new ApiRoute(
        method,
        "/api/compare" + path,
        summary,
        call -> {
          action.accept(call);
          return Json.write(comparison.standings());
        });
  }

  private static String id(ApiRequest call) {
    return call.fields("id").text("id", "");
  }

  private void addModel(RequestFields body) {
    comparison.add(
        library.find(sitting.resolve(body.text("participant", "")), body.text("file", "")));
  }
}
