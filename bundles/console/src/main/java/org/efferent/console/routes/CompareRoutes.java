package org.efferent.console.routes;

import java.util.List;
import java.util.function.Consumer;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.json.Json;
import org.efferent.lab.Shelves;
import org.efferent.lab.compare.Comparison;
import org.efferent.lab.library.Library;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Shadows, their scores, and the cues that score them. Each route answers with the standings. */
@Component
public final class CompareRoutes implements RouteGroup {
  private static final String POST = "POST";
  private static final String DELETE = "DELETE";

  private final Comparison comparison;
  private final Library library;

  /** Called by the framework. */
  @Activate
  public CompareRoutes(@Reference Comparison comparison, @Reference Library library) {
    this.comparison = comparison;
    this.library = library;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        route("GET", "", call -> {}),
        route(POST, "/shadows", call -> comparison.add(id(call))),
        route(POST, "/models", call -> addModel(call.fields("participant", "file"))),
        route(DELETE, "/shadows/{id}", call -> comparison.remove(call.segment("id"))),
        route(POST, "/promote", call -> comparison.promote(id(call))),
        route(POST, "/back", call -> comparison.goBack()),
        route(DELETE, "/scores", call -> comparison.reset()),
        route(POST, "/cue", call -> comparison.cue(call.fields("gesture").text("gesture", ""))),
        route(POST, "/round", call -> comparison.cueRound()),
        route(DELETE, "/cue", call -> comparison.endCues()));
  }

  private ApiRoute route(String method, String path, Consumer<ApiRequest> action) {
    return new ApiRoute(
        method,
        "/api/compare" + path,
        call -> {
          action.accept(call);
          return Json.write(comparison.standings());
        });
  }

  private static String id(ApiRequest call) {
    return call.fields("id").text("id", "");
  }

  private void addModel(RequestFields body) {
    comparison.add(library.find(body.text("participant", Shelves.GUEST), body.text("file", "")));
  }
}
