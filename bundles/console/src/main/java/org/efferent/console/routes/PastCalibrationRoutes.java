package org.efferent.console.routes;

import java.util.List;
import java.util.Map;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.json.Json;
import org.efferent.lab.calibration.Calibrations;
import org.efferent.lab.calibration.Protocol;
import org.efferent.lab.sitting.Sitting;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Lists a participant's earlier calibrations, and takes one up again. */
@Component
public final class PastCalibrationRoutes implements RouteGroup {
  private final Calibrations calibrations;
  private final Sitting sitting;

  /** Called by the framework. */
  @Activate
  public PastCalibrationRoutes(@Reference Calibrations calibrations, @Reference Sitting sitting) {
    this.calibrations = calibrations;
    this.sitting = sitting;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute(
            "GET",
            "/api/calibration/past",
            "Lists a `participant`'s earlier calibrations.",
            call -> Json.write(Map.of("calibrations", calibrations.past(participant(call))))),
        new ApiRoute(
            "GET",
            "/api/calibration/gestures",
            "Gives the gestures of the model that a `participant` would top up `from`.",
            this::gestures),
        new ApiRoute(
            "GET",
            "/api/calibration/patterns",
            "Gives the `electrodes`, and the `levels` at them of each gesture in the result shown.",
            call -> Json.write(calibrations.patterns())),
        new ApiRoute(
            "POST",
            "/api/calibration/open",
            "Takes up a `participant`'s earlier calibration by `name`.",
            call -> open(call.fields("participant", "name"))));
  }

  private String participant(ApiRequest call) {
    return sitting.resolve(call.query("participant", ""));
  }

  private String gestures(ApiRequest call) {
    String model = call.query("from", Protocol.RUNNING);
    return Json.write(Map.of("gestures", calibrations.gesturesOf(participant(call), model)));
  }

  private String open(RequestFields body) {
    return sitting.begin(
        body.text("participant", ""),
        participant -> {
          calibrations.open(participant, body.text("name", ""));
          return Json.write(calibrations.standing());
        });
  }
}
