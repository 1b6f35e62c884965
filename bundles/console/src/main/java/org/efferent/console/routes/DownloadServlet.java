package org.efferent.console.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.Servlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.efferent.api.RefusedException;
import org.efferent.engine.json.Json;
import org.efferent.lab.Shelves;
import org.efferent.lab.library.Library;
import org.efferent.lab.participants.Participants;
import org.efferent.lab.sitting.Sitting;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Gives a participant's file, or a zip of all of them, as an attachment, which no browser takes for
 * a page.
 */
@Component(
    service = Servlet.class,
    property = {
      "osgi.http.whiteboard.servlet.pattern=/api/library/file",
      "osgi.http.whiteboard.servlet.pattern=/api/library/zip"
    })
public final class DownloadServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  private final transient Library library;
  private final transient Sitting sitting;
  private final transient Participants participants;

  /** Called by the framework. */
  @Activate
  public DownloadServlet(
      @Reference Library library,
      @Reference Sitting sitting,
      @Reference Participants participants) {
    this.sitting = sitting;
    this.participants = participants;
    this.library = library;
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.setHeader("Cache-Control", "no-store");
    String name = Objects.requireNonNullElse(request.getParameter("file"), "");
    try {
      String participant =
          sitting.resolve(Objects.requireNonNullElse(request.getParameter("participant"), ""));
      if (request.getRequestURI().endsWith("/zip")) {
        attach(Shelves.shownName(participants.existing(participant)) + ".zip", response);
        participants.export(participant, response.getOutputStream());
        return;
      }
      try (InputStream in = open(library.find(participant, name))) {
        attach(Shelves.nameOf(name), response);
        in.transferTo(response.getOutputStream());
      }
    } catch (RefusedException refused) {
      response.setStatus(HttpServletResponse.SC_NOT_FOUND);
      response.setContentType("application/json");
      String answer = Json.write(Map.of("error", String.valueOf(refused.getMessage())));
      response.getOutputStream().write((answer + "\n").getBytes(UTF_8));
    }
  }

  private static void attach(String name, HttpServletResponse response) {
    response.setContentType("application/octet-stream");
    response.setHeader(
        "Content-Disposition",
        "attachment; filename*=UTF-8''"
            + URLEncoder.encode(name.replaceAll("[\\p{Cc}/\\\\*]", "_"), UTF_8)
                .replace("+", "%20"));
  }

  private static InputStream open(Path file) {
    try {
      return Files.newInputStream(file);
    } catch (IOException unreadable) {
      throw new RefusedException(
          "%s: cannot read it (%s); make it readable", file, Messages.cause(unreadable));
    }
  }
}
