package org.efferent.console.routes;

import static jakarta.servlet.http.HttpServletResponse.SC_CONFLICT;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.HttpFailure;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.Cue;
import org.efferent.engine.Engine;
import org.efferent.engine.json.Json;
import org.efferent.lab.Recorder;
import org.efferent.lab.Shelves;
import org.efferent.lab.sitting.Sitting;
import org.efferent.lab.stored.JsonFile;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Starts and ends a recording in the home folder, and takes the cues that label it. */
@Component
public final class RecordRoutes implements RouteGroup {
  private static final DateTimeFormatter NAME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH-mm-ss");

  private static final int PROVENANCE_VERSION = 1;

  private final Engine engine;
  private final Recorder recorder;
  private final Shelves shelves;
  private final Sitting sitting;
  private Runnable unwatch = () -> {};
  private Recorder.@Nullable Running last;
  private Path file = Path.of("");
  private boolean recording;

  /** Called by the framework. */
  @Activate
  public RecordRoutes(
      @Reference Engine engine,
      @Reference Recorder recorder,
      @Reference Sitting sitting,
      BundleContext context) {
    this(engine, recorder, sitting, new Shelves(Path.of(context.getProperty("efferent.home"))));
  }

  RecordRoutes(Engine engine, Recorder recorder, Sitting sitting, Shelves shelves) {
    this.sitting = sitting;
    this.engine = engine;
    this.recorder = recorder;
    this.shelves = shelves;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute("GET", "/api/recording", "Describes the recording.", call -> describe()),
        new ApiRoute(
            "POST",
            "/api/recording",
            "Starts recording, as `name` for a `participant`.",
            call -> start(call.fields("participant", "name"))),
        new ApiRoute("DELETE", "/api/recording", "Ends the recording.", call -> stop()),
        new ApiRoute(
            "POST",
            "/api/cue",
            "Sets the cue: a `label`, `targets` (name to number), both or neither.",
            call -> cue(call.fields("label", "targets"))));
  }

  private synchronized String start(RequestFields body) {
    if (recording && last != null && last.problem().isEmpty()) {
      throw new HttpFailure(SC_CONFLICT, "a recording is under way; end it with DELETE first");
    }
    // One that has failed must not keep its participant from being changed.
    stop();
    return sitting.begin(body.text("participant", ""), participant -> startFor(participant, body));
  }

  private String startFor(String participant, RequestFields body) {
    String now = NAME.format(LocalDateTime.now(ZoneId.systemDefault()));
    Path next = shelves.file(participant, body.text("name", now), "xdf");
    Recorder.Running started = recorder.start(next);
    unwatch = sitting.watch(() -> "a recording");
    describeIn(
        next.resolveSibling(
            String.valueOf(next.getFileName()).replaceFirst("xdf$", "provenance.json")));
    file = next;
    last = started;
    recording = true;
    return describe();
  }

  /**
   * The settings are in the recording itself. Its signal matters more, so it goes on regardless.
   */
  private void describeIn(Path json) {
    try {
      JsonFile.write(
          json, Map.of("version", PROVENANCE_VERSION, "provenance", sitting.provenance()));
    } catch (IOException unwritable) {
      engine.alarm("recording", Messages.cannotWrite(json, unwritable, "check the disk"));
    }
  }

  @Deactivate
  void deactivate() {
    stop();
  }

  private synchronized String stop() {
    if (recording && last != null) {
      last.close();
    }
    unwatch.run();
    recording = false;
    return describe();
  }

  private synchronized String describe() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("recording", recording);
    json.put("file", file.toString());
    json.put("seconds", last == null ? 0 : Math.round(last.seconds() * 1000) / 1000.0);
    json.put("problem", last == null ? "" : last.problem());
    return Json.write(json);
  }

  private String cue(RequestFields body) {
    engine.cue(new Cue(body.text("label", ""), body.numbers("targets")));
    return Json.write(engine.status().toJson());
  }
}
