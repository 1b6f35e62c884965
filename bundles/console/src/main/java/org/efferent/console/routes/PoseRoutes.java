package org.efferent.console.routes;

import java.util.List;
import java.util.Map;
import org.efferent.api.Limb;
import org.efferent.api.Settings;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.Engine;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.assembly.Wiring;
import org.efferent.engine.json.Json;
import org.efferent.lab.Poses;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Tells the page how to draw the limb and a gesture. */
@Component
public final class PoseRoutes implements RouteGroup {
  private final Engine engine;
  private final Catalog catalog;

  /** Called by the framework. */
  @Activate
  public PoseRoutes(@Reference Engine engine, @Reference Catalog catalog) {
    this.engine = engine;
    this.catalog = catalog;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute("GET", "/api/pose", "Gives the pose of a `gesture`.", this::pose),
        new ApiRoute("GET", "/api/limb", "Gives the limb's axes and movements.", call -> limb()));
  }

  private String limb() {
    Limb limb = Limb.of(Settings.bind(Wiring.class, engine.profile().pipeline().settings()).limb());
    return Json.write(
        Map.of(
            "axes",
            limb.axes().stream().map(axis -> describe(limb, axis)).toList(),
            "movements",
            limb.movementNames(),
            "pairs",
            limb.pairNames()));
  }

  private static Map<String, Object> describe(Limb limb, Limb.Dof axis) {
    Limb.Joint joint = limb.joints().get(limb.jointNames().indexOf(axis.joints().get(0)));
    return Map.of(
        "name",
        axis.name(),
        "joints",
        axis.joints(),
        "negative",
        axis.negative(),
        "positive",
        axis.positive(),
        "rest",
        (double) joint.rest(),
        "lowDegrees",
        joint.lowDegrees(),
        "highDegrees",
        joint.highDegrees());
  }

  private String pose(ApiRequest call) {
    String gesture = call.query("gesture", "");
    if (gesture.isBlank()) {
      throw RequestFields.wrong("gesture", "a gesture's name");
    }
    Poses poses = new Poses(Plan.of(engine.profile(), catalog), catalog);
    return Json.write(Map.of("joints", poses.of(gesture)));
  }
}
