package org.efferent.console.http;

import static jakarta.servlet.http.HttpServletResponse.SC_BAD_REQUEST;
import static jakarta.servlet.http.HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE;
import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.console.http.server.RequestGuard;
import org.efferent.engine.json.Json;

/** A request, as a route sees it. */
public final class ApiRequest {
  /** A brace, after any blanks, byte-order mark and zero bytes of UTF-16. */
  private static final Pattern OBJECT_START = Pattern.compile("[\\s\\x00\\uFEFF\\uFFFD]*\\{");

  private final HttpServletRequest request;
  private final List<String> pattern;
  private final List<String> segments;
  private String download = "";
  private Optional<EventFeed> feed = Optional.empty();

  ApiRequest(HttpServletRequest request, ApiRoute route, List<String> segments) {
    this.request = request;
    this.segments = segments;
    pattern = route.pattern();
  }

  /** The segment of the path that stands where the route has {@code {name}}. */
  public String segment(String name) {
    return segments.get(pattern.indexOf("{" + name + "}"));
  }

  /** The {@link System#nanoTime} at which the request's first byte was read. */
  public long begunNanos() {
    return (Long) request.getAttribute(RequestGuard.BEGUN);
  }

  /** A parameter of the query, or what stands for it if it is absent. */
  public String query(String name, String absent) {
    try {
      for (String pair : Objects.requireNonNullElse(request.getQueryString(), "").split("&", -1)) {
        if (pair.startsWith(name + "=")) {
          return URLDecoder.decode(pair.substring(name.length() + 1), UTF_8);
        }
      }
      return absent;
    } catch (IllegalArgumentException malformed) {
      throw RequestFields.wrong(name, "percent-encoded text");
    }
  }

  /** A whole number in the query, within limits. */
  public int query(String name, int absent, int min, int max) {
    String text = query(name, String.valueOf(absent));
    Object value = text.matches("-?\\d{1,18}") ? Long.valueOf(text) : text;
    return new RequestFields(Map.of(name, value), List.of(name)).whole(name, absent, min, max);
  }

  /**
   * Makes the answer a file to save, as in {@code return call.download(name + ".csv", table)}.
   *
   * @param fileName any text, ending in {@code .csv} or {@code .json}
   * @return the content
   */
  public String download(String fileName, String content) {
    download = fileName.replaceAll("^\\.|[\\p{Cc}\\p{Cf}/\\\\:*?\"<>|]", "_");
    return content;
  }

  /** Makes the answer server-sent events, as in {@code return call.stream(out -> ...)}. */
  public String stream(EventFeed events) {
    feed = Optional.of(events);
    return "";
  }

  /** Sends the answer as events and returns true, if the route asked for that. */
  boolean sendStream(HttpServletResponse response) {
    if (!request.getMethod().equals("HEAD")) {
      feed.ifPresent(events -> EventWriter.serve(events, response));
    }
    return feed.isPresent();
  }

  /** Sends the answer as a file and returns true, if the route asked for that. */
  boolean sendDownload(String content, HttpServletResponse response) throws IOException {
    if (download.isEmpty()) {
      return false;
    }
    response.setContentType(
        download.endsWith(".csv") ? "text/csv;charset=utf-8" : "application/json");
    response.setHeader(
        "Content-Disposition",
        "attachment; filename=\"%s\"; filename*=UTF-8''%s"
            .formatted(
                download.replaceAll("[^\\w .-]", "_"),
                URLEncoder.encode(download, UTF_8).replace("+", "%20")));
    response.getOutputStream().write(content.getBytes(UTF_8));
    return true;
  }

  /** The body as a JSON object, whatever its Content-Type says. */
  public Map<String, Object> json() {
    return body(Json::readObject);
  }

  /** The body as an object with no keys but these; an empty body has none. */
  public RequestFields fields(String... known) {
    return new RequestFields(
        body(bytes -> bytes.length == 0 ? Map.of() : Json.readObject(bytes)), List.of(known));
  }

  /** As {@link #fields}, but a body that was not meant as an object has no keys either. */
  public RequestFields optionalFields(String... known) {
    return new RequestFields(body(ApiRequest::objectIfAny), List.of(known));
  }

  private static Map<String, Object> objectIfAny(byte[] body) {
    try {
      return Json.readObject(body);
    } catch (RefusedException malformed) {
      if (OBJECT_START.matcher(new String(body, UTF_8)).lookingAt()) {
        throw malformed;
      }
      return Map.of();
    }
  }

  /** The body as a parser reads it; a refusal is a 400. */
  public <T> T body(Function<byte[], T> parser) {
    try {
      byte[] body = request.getInputStream().readNBytes(RequestGuard.MAX_BODY_BYTES + 1);
      if (body.length > RequestGuard.MAX_BODY_BYTES) {
        throw new HttpFailure(SC_REQUEST_ENTITY_TOO_LARGE, RequestGuard.TOO_LARGE);
      }
      return parser.apply(body);
    } catch (IOException cut) {
      throw new HttpFailure(SC_BAD_REQUEST, "the request's body was cut short; send it again");
    } catch (RefusedException malformed) {
      throw new HttpFailure(SC_BAD_REQUEST, "the request's body: " + malformed.getMessage());
    }
  }
}
