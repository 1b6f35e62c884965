package org.efferent.console.http.server;

import java.util.regex.Pattern;
import org.eclipse.jetty.server.Request;

/** All that the wearer's login may reach. A route that is added elsewhere is closed to it. */
final class WearerPaths {
  /** No escape, parameter or dot segment fits, so a path cannot mean another to a servlet. */
  private static final Pattern PATHS =
      Pattern.compile("/wearer/?|(/api)?/wearer(/[a-z][a-z-]*){1,2}(\\.[a-z]+)?");

  private WearerPaths() {}

  /** Whether a request's path, as it was sent, is one of them. */
  static boolean cover(Request request) {
    String path = request.getHttpURI().getPath();
    return path != null && PATHS.matcher(path).matches();
  }
}
