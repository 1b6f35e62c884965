package org.efferent.console.routes;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.json.Json;
import org.efferent.lab.importing.LibraryTraining;
import org.efferent.lab.importing.RecordingImports;
import org.efferent.lab.library.Library;
import org.efferent.lab.sitting.Sitting;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Takes in another program's recording, and trains from a participant's recordings. */
@Component
public final class ImportRoutes implements RouteGroup {
  private static final String POST = "POST";
  private static final String TRAINING = "/api/library/training";
  private static final String PARTICIPANT = "participant";
  private static final String OPTIONS = "options";
  private static final String NAME = "name";
  private static final String ID = "id";

  private final RecordingImports imports;
  private final LibraryTraining training;
  private final Library library;
  private final Sitting sitting;

  /** Called by the framework. */
  @Activate
  public ImportRoutes(
      @Reference RecordingImports imports,
      @Reference LibraryTraining training,
      @Reference Library library,
      @Reference Sitting sitting) {
    this.imports = imports;
    this.training = training;
    this.library = library;
    this.sitting = sitting;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute(
            POST,
            "/api/import",
            "Begins an upload in the place of any other, and gives its `id`.",
            call -> Json.write(Map.of(ID, imports.begin()))),
        new ApiRoute(
            POST,
            "/api/import/{id}/part",
            "Adds the body's bytes to a file. The query gives its `name`, and its length so far as `offset`.",
            this::append),
        new ApiRoute(
            POST,
            "/api/import/{id}/preview",
            "Says how the upload reads with `options` like `rate=250`, and gives its traces.",
            call ->
                Json.write(imports.preview(call.segment(ID), call.fields(OPTIONS).texts(OPTIONS)))),
        new ApiRoute(
            POST,
            "/api/import/{id}/save",
            "Files the upload, read with `options`, under a `participant` and a `name`.",
            this::save),
        new ApiRoute(
            "DELETE",
            "/api/import/{id}",
            "Discards the upload.",
            call -> {
              imports.discard(call.segment(ID));
              return "{}";
            }),
        new ApiRoute(
            "GET",
            TRAINING,
            "Gives the progress of training from files.",
            call -> Json.write(training.state())),
        new ApiRoute(
            POST,
            TRAINING,
            "Trains the running profile on a `participant`'s `files`.",
            this::train),
        new ApiRoute(
            "DELETE",
            TRAINING,
            "Cancels that training.",
            call -> {
              training.cancel();
              return Json.write(training.state());
            }));
  }

  private String append(ApiRequest call) {
    int offset = call.query("offset", 0, 0, Integer.MAX_VALUE);
    imports.append(call.segment(ID), call.query(NAME, ""), offset, call.body(bytes -> bytes));
    return "{}";
  }

  private String save(ApiRequest call) {
    RequestFields body = call.fields(OPTIONS, PARTICIPANT, NAME);
    String participant = sitting.resolve(body.text(PARTICIPANT, ""));
    List<String> files =
        imports.save(call.segment(ID), body.texts(OPTIONS), participant, body.text(NAME, ""));
    return Json.write(Map.of("files", files));
  }

  private String train(ApiRequest call) {
    RequestFields body = call.fields(PARTICIPANT, "files");
    String participant = sitting.resolve(body.text(PARTICIPANT, ""));
    List<Path> files =
        body.texts("files").stream().map(file -> library.find(participant, file)).toList();
    training.start(participant, files);
    return Json.write(training.state());
  }
}
