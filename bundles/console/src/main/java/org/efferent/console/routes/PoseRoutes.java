package org.efferent.console.routes;

import java.util.List;
import java.util.Map;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.Engine;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.json.Json;
import org.efferent.lab.Poses;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Tells the page how to draw a gesture. */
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
    return List.of(new ApiRoute("GET", "/api/pose", "Gives the pose of a `gesture`.", this::pose));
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
