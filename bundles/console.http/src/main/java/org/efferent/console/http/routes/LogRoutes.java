package org.efferent.console.http.routes;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.HttpFailure;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.json.Json;
import org.efferent.runtime.EventHistory;
import org.efferent.runtime.LoggedEvent;
import org.efferent.support.Messages;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** The event log. */
@Component
public final class LogRoutes implements RouteGroup {
  private static final int DEFAULT_EVENTS = 200;
  private static final int MAX_EVENTS = 10_000;

  private final Path home;

  /** Called by the framework. */
  @Activate
  public LogRoutes(BundleContext context) {
    home = Path.of(context.getProperty("efferent.home"));
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute(
            "GET",
            "/api/log",
            "Gives the `last` events of the event log.",
            call -> read(call.query("last", DEFAULT_EVENTS, 1, MAX_EVENTS))));
  }

  private String read(int last) {
    try {
      EventHistory history = EventHistory.read(home, last);
      List<?> events = history.events().stream().map(LoggedEvent::toJson).toList();
      return Json.write(Map.of("events", events, "notices", history.notices()));
    } catch (IOException unreadable) {
      throw new HttpFailure(
          HttpServletResponse.SC_INTERNAL_SERVER_ERROR,
          "cannot read the event log (" + Messages.cause(unreadable) + "); check its permissions");
    }
  }
}
