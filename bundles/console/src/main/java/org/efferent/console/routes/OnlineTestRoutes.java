package org.efferent.console.routes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.json.Json;
import org.efferent.lab.online.OnlineTests;
import org.efferent.lab.sitting.Sitting;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Starts, follows and ends an online test, and gives out the saved results. */
@Component
public final class OnlineTestRoutes implements RouteGroup {
  static final List<String> KEYS =
      List.of("test", "participant", "name", "outputs", "movements", "settings", "page");

  private final Sitting sitting;
  private final OnlineTests tests;

  /** Called by the framework. */
  @Activate
  public OnlineTestRoutes(@Reference OnlineTests tests, @Reference Sitting sitting) {
    this.sitting = sitting;
    this.tests = tests;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute(
            "GET",
            "/api/test",
            "Gives the test's progress, to the `page` that shows it.",
            call -> own(tests.show(call.query("page", "")))),
        new ApiRoute("POST", "/api/test", "Starts a test.", call -> start(call.json())),
        new ApiRoute("DELETE", "/api/test", "Ends the test early.", call -> end()),
        new ApiRoute(
            "GET",
            "/api/test/offers",
            "Lists the tests and their settings.",
            call -> Json.write(Map.of("offers", tests.offers()))),
        new ApiRoute(
            "GET",
            "/api/test/results",
            "Gives a `participant`'s latest 100 results, without their trials.",
            call -> Json.write(Map.of("results", tests.results(participant(call))))),
        new ApiRoute(
            "GET",
            "/api/test/result",
            "Gives a `participant`'s result by `name`, in the `format` json or csv.",
            this::export));
  }

  private String start(Map<String, Object> json) {
    RequestFields body = new RequestFields(json, KEYS);
    Function<String, OnlineTests.Request> request = request(json, body);
    sitting.beginWork(
        body.text("participant", ""),
        participant -> tests.start(request.apply(participant), body.text("page", "")));
    return Json.write(tests.progress());
  }

  /** The test that a body asks for, once its participant is known. */
  static Function<String, OnlineTests.Request> request(
      Map<String, Object> json, RequestFields body) {
    if (!(json.getOrDefault("settings", Map.of()) instanceof Map<?, ?> given)) {
      throw RequestFields.wrong("settings", "an object");
    }
    Map<String, Object> settings = new LinkedHashMap<>();
    given.forEach((key, value) -> settings.put(key.toString(), value));
    return participant ->
        new OnlineTests.Request(
            body.text("test", "motion"),
            participant,
            body.text("name", ""),
            body.text("outputs", ""),
            body.texts("movements"),
            settings);
  }

  private String end() {
    tests.end();
    return own(tests.progress());
  }

  private String export(ApiRequest call) {
    String name = call.query("name", "");
    return switch (call.query("format", "json")) {
      case "json" ->
          call.download(name + ".test.json", Json.write(tests.result(participant(call), name)));
      case "csv" -> call.download(name + ".csv", tests.csv(participant(call), name));
      default -> throw RequestFields.wrong("format", "json or csv");
    };
  }

  /** Another person's test has ended by now, and is not shown as this one's. */
  private String own(Map<String, Object> progress) {
    boolean own = sitting.participant().equals(progress.get("participant"));
    return Json.write(own || progress.containsKey("problem") ? progress : Map.of("phase", "idle"));
  }

  private String participant(ApiRequest call) {
    return sitting.resolve(call.query("participant", ""));
  }
}
