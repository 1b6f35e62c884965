package org.efferent.console.http;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import org.efferent.console.http.server.RequestGuard;
import org.efferent.engine.FrontEnd;
import org.jspecify.annotations.Nullable;

/** Who sent a request, and from which front end. */
public final class RequestOrigin {
  private RequestOrigin() {}

  /** The user whom the guard admitted, or null if the request has not passed it. */
  public static @Nullable Object user(HttpServletRequest request) {
    return request.getAttribute(RequestGuard.USER);
  }

  static FrontEnd frontEnd(HttpServletRequest request) {
    if (header(request, "User-Agent").matches("efferent(/.*)?")) {
      return FrontEnd.COMMAND_LINE;
    }
    if (header(request, "Referer").contains("/system/console")) {
      return FrontEnd.FELIX_FORM;
    }
    // A browser sends this with every request that can change something.
    return header(request, "Origin").isEmpty() ? FrontEnd.API : FrontEnd.PAGE;
  }

  private static String header(HttpServletRequest request, String name) {
    return Objects.requireNonNullElse(request.getHeader(name), "");
  }
}
