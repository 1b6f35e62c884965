package org.efferent.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.Servlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.efferent.console.http.server.EscapedNames;
import org.efferent.engine.json.Json;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Hands each request under {@code /api} to its route, and answers in JSON. */
@Component(service = Servlet.class, property = "osgi.http.whiteboard.servlet.pattern=/api/*")
public final class ApiServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;
  private static final int UNPROCESSABLE = 422;

  private final transient List<RouteGroup> groups = new CopyOnWriteArrayList<>();

  /** Serves a group of routes until it is removed. */
  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addRoutes(RouteGroup group) {
    groups.add(group);
  }

  void removeRoutes(RouteGroup group) {
    groups.remove(group);
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.setHeader("Cache-Control", "no-store");
    String answer;
    try {
      List<String> segments = segments(request);
      ApiRoute route = route(request.getMethod(), segments, response);
      ApiRequest call = new ApiRequest(request, route, segments);
      answer =
          HttpFailure.as(
              UNPROCESSABLE,
              () -> RequestOrigin.frontEnd(request).call(() -> route.action().apply(call)));
      if (call.sendStream(response) || call.sendDownload(answer, response)) {
        return;
      }
    } catch (HttpFailure failure) {
      response.setStatus(failure.status());
      answer = Json.write(Map.of("error", String.valueOf(failure.getMessage())));
    }
    response.setContentType("application/json");
    response.getOutputStream().write((answer.strip() + "\n").getBytes(UTF_8));
  }

  private static List<String> segments(HttpServletRequest request) {
    if (request.getAttribute(EscapedNames.PATH) instanceof String escaped) {
      return Stream.of(escaped.split("/", -1)).map(ApiServlet::unescape).toList();
    }
    String path = request.getServletPath() + Objects.requireNonNullElse(request.getPathInfo(), "");
    return List.of(path.split("/", -1));
  }

  /** Jetty has refused a malformed escape by now. In a path, a plus sign is no space. */
  private static String unescape(String segment) {
    return URLDecoder.decode(segment.replace("+", "%2B"), UTF_8);
  }

  private ApiRoute route(String method, List<String> segments, HttpServletResponse response) {
    List<ApiRoute> all = groups.stream().flatMap(group -> group.routes().stream()).toList();
    List<ApiRoute> here = all.stream().filter(route -> route.matches(segments)).toList();
    if (here.isEmpty()) {
      String path = String.join("/", segments);
      List<String> paths = all.stream().map(ApiRoute::path).distinct().sorted().toList();
      throw new HttpFailure(
          HttpServletResponse.SC_NOT_FOUND,
          "there is no route " + Messages.quote(path) + "; " + Messages.suggest(path, paths));
    }
    for (ApiRoute route : here) {
      if (route.method().equals(method.equals("HEAD") ? "GET" : method)) {
        return route;
      }
    }
    String allowed = String.join(", ", here.stream().map(ApiRoute::method).sorted().toList());
    response.setHeader("Allow", allowed);
    throw new HttpFailure(
        HttpServletResponse.SC_METHOD_NOT_ALLOWED,
        here.get(0).path() + " does not take " + Messages.quote(method) + "; use " + allowed);
  }
}
