package org.efferent.console.routes;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.json.Json;
import org.efferent.lab.online.OnlineTests;
import org.efferent.lab.online.TestComparisons;
import org.efferent.lab.sitting.Sitting;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Runs one online test on several decoders, in a hidden order. */
@Component
public final class TestComparisonRoutes implements RouteGroup {
  private static final String PATH = "/api/test/comparison";
  private static final int MAX_ORDER = 100;
  private static final List<String> KEYS =
      Stream.concat(OnlineTestRoutes.KEYS.stream(), Stream.of("contenders", "order")).toList();

  private final Sitting sitting;
  private final TestComparisons comparisons;
  private final Runnable unwatch;

  /** Called by the framework. */
  @Activate
  public TestComparisonRoutes(@Reference OnlineTests tests, @Reference Sitting sitting) {
    this.sitting = sitting;
    comparisons = tests.comparisons();
    unwatch = sitting.watch(() -> comparisons.progress().tests() > 0 ? "a comparison" : "");
  }

  @Deactivate
  void deactivate() {
    unwatch.run();
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute(
            "GET",
            PATH + "/contenders",
            "Lists the decoders and saved profiles that the participant can be compared on.",
            call ->
                Json.write(Map.of("contenders", comparisons.contenders(sitting.participant())))),
        route(
            "GET",
            "",
            "Gives a comparison's `name`, its `tests` and how many are `done`.",
            call -> {}),
        route(
            "POST", "", "Starts a test on several `contenders`, in a hidden `order`.", this::start),
        route(
            "POST",
            "/next",
            "Starts the next contender's test, for the `page` that shows it.",
            call -> comparisons.next(call.fields("page").text("page", ""))),
        route(
            "DELETE",
            "",
            "Finishes the comparison, and lists its results again.",
            call -> comparisons.finish()));
  }

  private ApiRoute route(String method, String tail, String summary, Consumer<ApiRequest> action) {
    return new ApiRoute(
        method,
        PATH + tail,
        summary,
        call -> {
          action.accept(call);
          return Json.write(comparisons.progress());
        });
  }

  private void start(ApiRequest call) {
    Map<String, Object> json = call.json();
    RequestFields body = new RequestFields(json, KEYS);
    Function<String, OnlineTests.Request> request = OnlineTestRoutes.request(json, body);
    List<String> contenders = body.texts("contenders");
    int order = body.whole("order", 0, 0, MAX_ORDER);
    sitting.beginWork(
        body.text("participant", ""),
        name -> comparisons.start(request.apply(name), contenders, order, body.text("page", "")));
  }
}
