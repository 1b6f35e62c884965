package org.efferent.console.routes;

import java.util.List;
import java.util.Map;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.json.Json;
import org.efferent.lab.monitor.Monitor;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** What the page needs to show the live pipeline. */
@Component
public final class LiveRoutes implements RouteGroup {
  private final Monitor monitor;
  private volatile boolean withdrawn;

  /** Routes that read a monitor. */
  @Activate
  public LiveRoutes(@Reference Monitor monitor) {
    this.monitor = monitor;
  }

  /** Ends the open streams. */
  @Deactivate
  public void withdraw() {
    withdrawn = true;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute(
            "GET",
            "/api/live",
            "Gives what the Live view shows.",
            call -> Json.write(monitor.frame())),
        new ApiRoute(
            "GET",
            "/api/live/updates",
            "Pushes all that the Live view shows of a `channel` and its bank.",
            this::updates),
        new ApiRoute("GET", "/api/live/traces", "Gives traces from channel `first`.", this::traces),
        new ApiRoute(
            "GET",
            "/api/live/spectrum",
            "Gives the spectrum of a `channel`.",
            call -> Json.write(monitor.spectrum(channel(call, "channel")))),
        new ApiRoute(
            "GET",
            "/api/live/electrodes",
            "Gives each electrode's quality.",
            call -> Json.write(Map.of("electrodes", monitor.electrodes()))));
  }

  private String updates(ApiRequest call) {
    LiveFeed feed =
        new LiveFeed(
            monitor, channel(call, "channel"), call.query("since", 0, 0, Integer.MAX_VALUE));
    boolean once = call.query("once", "false").equals("true");
    return call.stream(out -> feed.sendTo(out, () -> !once && !withdrawn));
  }

  private String traces(ApiRequest call) {
    return Json.write(
        monitor.traces(channel(call, "first"), call.query("since", 0, 0, Integer.MAX_VALUE)));
  }

  private static int channel(ApiRequest call, String name) {
    return call.query(name, 0, 0, Monitor.MAX_CHANNELS - 1);
  }
}
