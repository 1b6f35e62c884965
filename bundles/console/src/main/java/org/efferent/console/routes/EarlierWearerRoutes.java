package org.efferent.console.routes;

import java.util.List;
import java.util.Map;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.json.Json;
import org.efferent.lab.calibration.Calibrations;
import org.efferent.lab.calibration.EarlierWearers;
import org.efferent.lab.sitting.Sitting;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Starts a participant from the calibrations of others. */
@Component
public final class EarlierWearerRoutes implements RouteGroup {
  private static final String PATH = "/api/calibration/wearers";

  private final EarlierWearers wearers;
  private final Sitting sitting;

  /** Called by the framework. */
  @Activate
  public EarlierWearerRoutes(@Reference Calibrations calibrations, @Reference Sitting sitting) {
    wearers = calibrations.earlierWearers();
    this.sitting = sitting;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute(
            "GET",
            PATH,
            "Lists the earlier wearers that a `participant` could start from.",
            call -> Json.write(Map.of("wearers", wearers.candidates(participant(call))))),
        new ApiRoute(
            "POST",
            PATH,
            "Starts to train a `participant`'s model on those `wearers`.",
            call -> train(call.fields("participant", "wearers"))),
        new ApiRoute(
            "GET",
            PATH + "/training",
            "Gives how that training stands for a `participant`.",
            call -> Json.write(wearers.training(participant(call)))));
  }

  private String participant(ApiRequest call) {
    return sitting.resolve(call.query("participant", ""));
  }

  private String train(RequestFields body) {
    return sitting.begin(
        body.text("participant", ""),
        participant -> {
          wearers.train(participant, body.texts("wearers"));
          return Json.write(wearers.training(participant));
        });
  }
}
