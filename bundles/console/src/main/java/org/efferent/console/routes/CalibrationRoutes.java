package org.efferent.console.routes;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.json.Json;
import org.efferent.lab.calibration.Calibrations;
import org.efferent.lab.calibration.Protocol;
import org.efferent.lab.calibration.Protocol.GloveChoice;
import org.efferent.lab.calibration.Protocol.Timing;
import org.efferent.lab.sitting.Sitting;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Guides a calibration. Every change answers with how things then stand. */
@Component
public final class CalibrationRoutes implements RouteGroup {
  private static final String PATH = "/api/calibration";

  private final Sitting sitting;
  private final Calibrations calibrations;

  /** Called by the framework. */
  @Activate
  public CalibrationRoutes(@Reference Calibrations calibrations, @Reference Sitting sitting) {
    this.sitting = sitting;
    this.calibrations = calibrations;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute(
            "GET",
            PATH + "/offer",
            "Gives the choices for a `participant`.",
            call -> Json.write(calibrations.offer(sitting.resolve(call.query("participant", ""))))),
        route("GET", "", "Gives the progress.", call -> {}),
        route("POST", "", "Starts a calibration.", this::start),
        route(
            "DELETE",
            "",
            "Cancels a training, or else the calibration.",
            call -> calibrations.cancel()),
        route("POST", "/pause", "Pauses the cues.", call -> calibrations.pause()),
        route("POST", "/resume", "Resumes the cues.", call -> calibrations.resume()),
        route(
            "POST",
            "/redo",
            "Redoes a `repetition` of a `gesture`.",
            call -> withRepetition(call, calibrations::redo)),
        route(
            "POST",
            "/redo-faulty",
            "Redoes every faulty repetition.",
            call -> calibrations.redoFaulty()),
        route(
            "POST",
            "/keep",
            "Keeps a faulty `repetition` of a `gesture`.",
            call -> withRepetition(call, calibrations::keep)),
        route("POST", "/train", "Starts training.", call -> calibrations.train()),
        route(
            "POST",
            "/live",
            "Puts the model and its decoder to use.",
            call -> calibrations.goLive()));
  }

  private ApiRoute route(String method, String tail, String summary, Consumer<ApiRequest> action) {
    return new ApiRoute(
        method,
        PATH + tail,
        summary,
        call -> {
          action.accept(call);
          return Json.write(calibrations.standing());
        });
  }

  private static void withRepetition(ApiRequest call, ObjIntConsumer<String> action) {
    RequestFields body = call.fields("gesture", "repetition");
    action.accept(
        body.text("gesture", ""), body.whole("repetition", 0, 1, Protocol.MAX_REPETITIONS));
  }

  private void start(ApiRequest call) {
    RequestFields body =
        call.fields(
            "participant",
            "name",
            "kind",
            "gestures",
            "repetitions",
            "holdMs",
            "restMs",
            "reactionMs",
            "from",
            "glove",
            "gloveOpen",
            "gloveClosed");
    sitting.beginWork(
        body.text("participant", ""), name -> calibrations.start(protocol(name, body)));
  }

  private static Protocol protocol(String participant, RequestFields body) {
    String from = body.text("from", "");
    int usual = from.isEmpty() ? Protocol.REPETITIONS : Protocol.TOP_UP_REPETITIONS;
    double holdMs =
        body.number("holdMs", Timing.USUAL.holdMs(), Timing.SHORTEST_MS, Timing.LONGEST_MS);
    double restMs =
        body.number("restMs", Timing.USUAL.restMs(), Timing.SHORTEST_MS, Timing.LONGEST_MS);
    return new Protocol(
        participant,
        body.text("name", ""),
        body.text("kind", ""),
        body.texts("gestures"),
        body.whole("repetitions", usual, 1, Protocol.MAX_REPETITIONS),
        body.has("reactionMs")
            ? new Timing(holdMs, restMs, body.number("reactionMs", 0, 0, Timing.LONGEST_MS))
            : Timing.of(holdMs, restMs),
        from,
        new GloveChoice(
            body.text("glove", ""), body.numbers("gloveOpen"), body.numbers("gloveClosed")));
  }
}
