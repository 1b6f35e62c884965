package org.efferent.console.http;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One thing that the API does.
 *
 * @param method such as {@code GET}
 * @param path such as {@code /api/config/{id}}; a segment in braces matches any one segment
 * @param summary what it does, in Markdown, for the reference page
 * @param action gives the answer as JSON text. A {@code RefusedException} from it is a 422.
 */
public record ApiRoute(
    String method, String path, String summary, Function<ApiRequest, String> action) {

  List<String> pattern() {
    return List.of(path.split("/", -1));
  }

  boolean matches(List<String> segments) {
    List<String> pattern = pattern();
    return pattern.size() == segments.size()
        && IntStream.range(0, pattern.size()).allMatch(i -> fits(pattern.get(i), segments.get(i)));
  }

  private static boolean fits(String part, String segment) {
    return part.startsWith("{") ? !segment.isEmpty() : part.equals(segment);
  }
}
