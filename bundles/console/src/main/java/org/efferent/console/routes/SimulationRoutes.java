package org.efferent.console.routes;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.json.Json;
import org.efferent.lab.Demos;
import org.efferent.lab.Disturbances;
import org.efferent.lab.Disturbances.ElectrodeFault;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** Disturbs the simulated wearer, to show what a decoder makes of it. */
@Component
public final class SimulationRoutes implements RouteGroup {
  private static final String PATH = "/api/simulation";

  @Reference(cardinality = ReferenceCardinality.OPTIONAL)
  private volatile @Nullable Demos demos;

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute(
            "GET",
            PATH,
            "Gives the simulated wearer's disturbances and electrodes; 0 if none is live.",
            call -> describe()),
        new ApiRoute(
            "POST",
            PATH,
            "Sets its band's `turn`, the `fault` of an `electrode`, or `untrained` movements.",
            this::disturb));
  }

  private String describe() {
    Demos installed = demos;
    return Json.write(
        Map.of(
            "electrodes",
            installed == null ? 0 : installed.liveElectrodes(),
            "disturbances",
            installed == null ? Disturbances.NONE : installed.disturbances()));
  }

  private String disturb(ApiRequest call) {
    RequestFields body = call.fields("turn", "electrode", "fault", "untrained");
    Demos installed = Demos.required(demos);
    int electrodes = installed.liveElectrodes();
    if (electrodes == 0) {
      throw new RefusedException("no simulated wearer is live; start one with efferent demo");
    }
    Disturbances now = installed.disturbances();
    String fault = body.text("fault", now.fault().name());
    installed.disturb(
        new Disturbances(
            body.whole("turn", now.turn(), -electrodes, electrodes),
            body.whole("electrode", now.electrode(), 1, electrodes),
            Stream.of(ElectrodeFault.values())
                .filter(known -> known.name().equals(fault))
                .findFirst()
                .orElseThrow(() -> RequestFields.wrong("fault", "none, flat or loose")),
            body.flag("untrained", now.untrained())));
    return describe();
  }
}
