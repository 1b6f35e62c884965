package org.efferent.console.routes;

import jakarta.servlet.http.HttpServletResponse;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.HttpFailure;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.json.Json;
import org.efferent.lab.editing.Editor;
import org.efferent.lab.editing.Editor.Consent;
import org.efferent.lab.editing.Editor.Outcome;
import org.efferent.lab.library.Library;
import org.efferent.lab.sitting.Sitting;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Lists a participant's files, and puts a model or a recording to use. */
@Component
public final class LibraryRoutes implements RouteGroup {
  private static final String PARTICIPANT = "participant";
  private static final String FILE = "file";

  private final Sitting sitting;
  private final Library library;
  private final Editor editor;

  /** Called by the framework. */
  @Activate
  public LibraryRoutes(
      @Reference Library library, @Reference Editor editor, @Reference Sitting sitting) {
    this.sitting = sitting;
    this.library = library;
    this.editor = editor;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute(
            "GET",
            "/api/library",
            "Lists a `participant`'s files.",
            call -> list(call.query(PARTICIPANT, ""))),
        PipelineRoutes.change(
            "/api/library/use",
            "Uses a model, and if asked the stages that it was trained with.",
            this::use,
            PARTICIPANT,
            FILE,
            "stages"),
        PipelineRoutes.change(
            "/api/library/replay",
            "Plays a recording as the source, from its start.",
            (body, consent) -> editor.replay(file(library, sitting, body), consent),
            PARTICIPANT,
            FILE),
        PipelineRoutes.change(
            "/api/library/live",
            "Returns to the live source.",
            (body, consent) -> editor.returnToLive(consent)));
  }

  /** The file that a request's body names. */
  static Path file(Library library, Sitting sitting, RequestFields body) {
    return HttpFailure.as(
        HttpServletResponse.SC_NOT_FOUND,
        () -> library.find(sitting.resolve(body.text(PARTICIPANT, "")), body.text(FILE, "")));
  }

  private String list(String typed) {
    String participant = sitting.resolve(typed);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put(PARTICIPANT, participant);
    json.put("participants", library.participants());
    json.put("items", library.items(participant));
    return Json.write(json);
  }

  private Outcome use(RequestFields body, Consent consent) {
    return editor.use(file(library, sitting, body), body.flag("stages", false), consent);
  }
}
