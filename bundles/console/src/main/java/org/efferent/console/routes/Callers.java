package org.efferent.console.routes;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import org.efferent.engine.Door;

/** Tells from a request's headers which front end sent it. */
final class Callers {
  private Callers() {}

  static Door door(HttpServletRequest request) {
    if (header(request, "User-Agent").matches("efferent(/.*)?")) {
      return Door.COMMAND_LINE;
    }
    if (header(request, "Referer").contains("/system/console")) {
      return Door.FELIX_FORM;
    }
    // A browser sends this with every request that can change something.
    return header(request, "Origin").isEmpty() ? Door.API : Door.PAGE;
  }

  private static String header(HttpServletRequest request, String name) {
    return Objects.requireNonNullElse(request.getHeader(name), "");
  }
}
