package org.efferent.console.routes;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.FoundStreams;
import org.efferent.engine.json.Json;
import org.efferent.serial.Port;
import org.efferent.serial.SerialPorts;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** What is plugged in or announces itself. It opens none of it. */
@Component
public final class DeviceRoutes implements RouteGroup {
  private final Catalog catalog;
  private final SerialPorts serial;

  /** Called by the framework. */
  @Activate
  public DeviceRoutes(@Reference Catalog catalog, @Reference SerialPorts serial) {
    this.catalog = catalog;
    this.serial = serial;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute(
            "GET",
            "/api/devices",
            "Lists the serial `ports` and LSL `streams`, with `notices`.",
            call -> list()));
  }

  private String list() {
    FoundStreams found = FoundStreams.of(catalog);
    List<String> notices = new ArrayList<>(found.notices());
    List<Port> ports = List.of();
    try {
      ports = serial.list();
    } catch (IOException failed) {
      notices.add(Messages.cause(failed));
    }
    return Json.write(Map.of("ports", ports, "streams", found.streams(), "notices", notices));
  }
}
