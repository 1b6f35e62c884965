package org.efferent.console.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.Servlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.efferent.api.Words;
import org.efferent.console.server.EscapedNames;
import org.efferent.engine.json.Json;
import org.efferent.lab.Shelves;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Hands each request under {@code /api} to its route, and answers in JSON. */
@Component(service = Servlet.class, property = "osgi.http.whiteboard.servlet.pattern=/api/*")
public final class ApiServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;
  private static final int UNPROCESSABLE = 422;

  private final transient List<Routes> groups = new CopyOnWriteArrayList<>();

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addRoutes(Routes group) {
    groups.add(group);
  }

  void removeRoutes(Routes group) {
    groups.remove(group);
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.setHeader("Cache-Control", "no-store");
    String answer;
    try {
      List<String> segments = segments(request);
      Route route = route(request.getMethod(), segments, response);
      Call call = new Call(request, route, segments);
      answer =
          Failure.as(
              UNPROCESSABLE, () -> Callers.door(request).call(() -> route.action().apply(call)));
      if (call.sendDownload(answer, response)) {
        return;
      }
    } catch (Failure failure) {
      response.setStatus(failure.status());
      answer = Json.write(Map.of("error", String.valueOf(failure.getMessage())));
    }
    response.setContentType("application/json");
    response.getOutputStream().write((answer.strip() + "\n").getBytes(UTF_8));
  }

  private static List<String> segments(HttpServletRequest request) {
    if (request.getAttribute(EscapedNames.PATH) instanceof String escaped) {
      return Stream.of(escaped.split("/", -1)).map(Shelves::nameOf).toList();
    }
    String path = request.getServletPath() + Objects.requireNonNullElse(request.getPathInfo(), "");
    return List.of(path.split("/", -1));
  }

  private Route route(String method, List<String> segments, HttpServletResponse response) {
    List<Route> all = groups.stream().flatMap(group -> group.routes().stream()).toList();
    List<Route> here = all.stream().filter(route -> route.matches(segments)).toList();
    if (here.isEmpty()) {
      String path = String.join("/", segments);
      List<String> paths = all.stream().map(Route::path).distinct().sorted().toList();
      throw new Failure(
          HttpServletResponse.SC_NOT_FOUND,
          "there is no route " + Words.quote(path) + "; " + Words.suggest(path, paths));
    }
    for (Route route : here) {
      if (route.method().equals(method.equals("HEAD") ? "GET" : method)) {
        return route;
      }
    }
    String allowed = String.join(", ", here.stream().map(Route::method).sorted().toList());
    response.setHeader("Allow", allowed);
    throw new Failure(
        HttpServletResponse.SC_METHOD_NOT_ALLOWED,
        here.get(0).path() + " does not take " + Words.quote(method) + "; use " + allowed);
  }
}
