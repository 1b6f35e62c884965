package org.efferent.console.http.routes;

import static jakarta.servlet.http.HttpServletResponse.SC_CONFLICT;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.efferent.api.RefusedException;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.HttpFailure;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.AdaptationRequest;
import org.efferent.engine.ArmRequest;
import org.efferent.engine.Engine;
import org.efferent.engine.json.Json;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The status, and the changes of safety state. */
@Component
public final class StateRoutes implements RouteGroup {
  private final Engine engine;

  /** Routes that act on an engine. */
  @Activate
  public StateRoutes(@Reference Engine engine) {
    this.engine = engine;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute("GET", "/api/status", "Gives the status.", call -> status(engine)),
        new ApiRoute(
            "POST",
            "/api/arm",
            "Arms, if the stream is healthy. Clears an earlier stop.",
            call -> statusAfter(() -> engine.arm(request(call)))),
        new ApiRoute(
            "POST", "/api/disarm", "Holds the actuators. Clears an earlier stop.", this::disarm),
        new ApiRoute("POST", "/api/stop", "The emergency stop.", call -> statusAfter(engine::stop)),
        new ApiRoute(
            "POST",
            "/api/adaptation",
            "Freezes, resumes or resets the stages that learn in use, by its `action`.",
            this::adapt));
  }

  private String adapt(ApiRequest call) {
    String action = call.optionalFields("action").text("action", "");
    AdaptationRequest request =
        Arrays.stream(AdaptationRequest.values())
            .filter(known -> known.word().equals(action))
            .findFirst()
            .orElseThrow(() -> RequestFields.wrong("action", "freeze, resume or reset"));
    return statusAfter(
        () -> {
          if (engine.status().sensing().learning().equals("none")) {
            throw new RefusedException(
                "no stage that runs learns in use; run a profile such as emg-adaptive");
          }
          engine.adapt(request);
        });
  }

  /** The status as JSON, with which a route that changes something answers. */
  static String status(Engine engine) {
    return Json.write(engine.status().toJson());
  }

  /** The actuators are held at once, however slow or faulty the body turns out to be. */
  private String disarm(ApiRequest call) {
    engine.hold();
    return statusAfter(() -> engine.disarm(request(call)));
  }

  private static ArmRequest request(ApiRequest call) {
    RequestFields body = call.optionalFields("stops", "increases", "begun");
    long begunNanos = call.begunNanos();
    if (body.has("begun")) {
      begunNanos = Math.min(begunNanos, nanosAt(body.text("begun", "")));
    }
    return new ArmRequest(begunNanos, count(body, "stops"), count(body, "increases"));
  }

  private static OptionalLong count(RequestFields body, String key) {
    return body.has(key)
        ? OptionalLong.of(body.whole(key, 0, 0, Integer.MAX_VALUE))
        : OptionalLong.empty();
  }

  private static long nanosAt(String time) {
    try {
      // In this order, a pause between the two clocks errs towards a refusal.
      long now = System.nanoTime();
      return Math.subtractExact(
          now, Duration.between(Instant.parse(time), Instant.now()).toNanos());
    } catch (DateTimeException | ArithmeticException unusable) {
      throw RequestFields.wrong("begun", "a recent time such as 2026-12-24T09:30:00.250Z");
    }
  }

  private String statusAfter(Runnable change) {
    return HttpFailure.as(
        SC_CONFLICT,
        () -> {
          change.run();
          return status(engine);
        });
  }
}
