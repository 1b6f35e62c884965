package org.efferent.console.routes;

import java.util.function.Function;

/**
 * One thing that the API does.
 *
 * @param method such as {@code GET}
 * @param path such as {@code /api/config/{id}}; a segment in braces matches any one segment
 * @param action gives the answer as JSON text. A {@code RefusedException} from it is a 422.
 */
public record Route(String method, String path, Function<Call, String> action) {

  boolean matches(String requested) {
    return requested.matches(path.replace(".", "\\.").replaceAll("\\{\\w+}", "[^/]+"));
  }
}
