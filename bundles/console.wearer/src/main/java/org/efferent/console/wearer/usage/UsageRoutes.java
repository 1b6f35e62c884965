package org.efferent.console.wearer.usage;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.json.Json;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Gives the usage summary, to the wearer and to the clinic. */
@Component
public final class UsageRoutes implements RouteGroup {
  private static final int USUAL_DAYS = 14;
  private static final int MOST_DAYS = 366;
  private static final double SECONDS_PER_HOUR = 3600;

  private final UsageLog log;

  /** One day, as it is shown. */
  record Row(
      String date,
      double hoursWorn,
      double hoursArmed,
      long grasps,
      long faults,
      long recalibrations) {
    static Row of(LocalDate date, DayUsage day) {
      return new Row(
          date.toString(),
          day.wornSeconds() / SECONDS_PER_HOUR,
          day.armedSeconds() / SECONDS_PER_HOUR,
          day.grasps(),
          day.faults(),
          day.recalibrations());
    }

    String line() {
      return String.format(
          Locale.ROOT,
          "%s,%.3f,%.3f,%d,%d,%d\n",
          date,
          hoursWorn,
          hoursArmed,
          grasps,
          faults,
          recalibrations);
    }
  }

  /** Called by the framework. */
  @Activate
  public UsageRoutes(@Reference UsageLog log) {
    this.log = log;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute(
            "GET",
            "/api/wearer/usage",
            "Gives the [usage summary](wearer.md#the-usage-summary) of the last `days`: 14, or up to 366.",
            this::recent),
        new ApiRoute(
            "GET",
            "/api/wearer/usage.csv",
            "Gives every day of it as CSV.",
            call -> call.download("usage.csv", csv(log.days()))));
  }

  private String recent(ApiRequest call) {
    int count = call.query("days", USUAL_DAYS, 1, MOST_DAYS);
    Map<LocalDate, DayUsage> days = log.days();
    LocalDate tomorrow = UsageLog.today().plusDays(1);
    List<Row> rows =
        tomorrow
            .minusDays(count)
            .datesUntil(tomorrow)
            .map(date -> Row.of(date, days.getOrDefault(date, DayUsage.NONE)))
            .toList();
    return Json.write(Map.of("counting", log.isCounting(), "days", rows));
  }

  static String csv(Map<LocalDate, DayUsage> days) {
    return "date,hours_worn,hours_armed,grasps,faults,recalibrations\n"
        + days.entrySet().stream()
            .map(day -> Row.of(day.getKey(), day.getValue()).line())
            .collect(Collectors.joining());
  }
}
