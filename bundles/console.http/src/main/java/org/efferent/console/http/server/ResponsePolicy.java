package org.efferent.console.http.server;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.StringUtil;
import org.efferent.engine.json.Json;

/** What every answer carries, and what an error looks like. */
final class ResponsePolicy {
  private static final String POLICY =
      "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none';"
          + " form-action 'self'; frame-ancestors 'none'";
  private static final String FELIX_POLICY =
      POLICY
          + "; script-src 'self' 'unsafe-inline' 'unsafe-eval'; style-src 'self' 'unsafe-inline'";

  private ResponsePolicy() {}

  /** A request's path with dot segments and escapes resolved, as servlets will see it. */
  static String path(Request request) {
    return Objects.requireNonNullElse(request.getHttpURI().getCanonicalPath(), "");
  }

  /** Tells the browser not to frame or sniff an answer, nor let it reach any other site. */
  static void protect(Request request, HttpFields.Mutable headers) {
    headers.put("Content-Security-Policy", isWebConsole(request) ? FELIX_POLICY : POLICY);
    headers.put("X-Frame-Options", "DENY");
    headers.put("X-Content-Type-Options", "nosniff");
    headers.put("Cross-Origin-Resource-Policy", "same-origin");
    headers.put("Referrer-Policy", "same-origin");
  }

  /** Lets the Web Console, and no other site, show the lab console's page in a tab. */
  static void allowOwnFrame(HttpFields.Mutable headers) {
    headers.put("Content-Security-Policy", POLICY.replace("ancestors 'none'", "ancestors 'self'"));
    headers.put("X-Frame-Options", "SAMEORIGIN");
  }

  /** Answers any error with one line, in place of Jetty's page with its stack trace and version. */
  static boolean error(Request request, Response response, Callback callback) {
    HttpFields.Mutable headers = response.getHeaders();
    protect(request, headers);
    headers.put(HttpHeader.CACHE_CONTROL, "no-store");
    if (response.getStatus() == HttpStatus.UNAUTHORIZED_401) {
      // With a realm each, a browser keeps the two logins apart.
      String realm = WearerPaths.cover(request) ? "Efferent wearer" : "Efferent";
      headers.put(HttpHeader.WWW_AUTHENTICATE, "Basic realm=\"" + realm + "\", charset=\"UTF-8\"");
    }
    if (request.getAttribute(RequestGuard.USER) == null) {
      // Jetty closes after the guard's refusal. A client that is not told may send a stop into it.
      headers.put(HttpHeader.CONNECTION, "close");
    }
    String message = message(request, response.getStatus());
    String body;
    if (isWebConsole(request)) {
      // The Web Console pastes the body into its dialog as markup.
      headers.put(HttpHeader.CONTENT_TYPE, "text/html;charset=utf-8");
      body = "<p style='white-space:normal'>" + StringUtil.sanitizeXmlString(message) + "</p>";
    } else {
      headers.put(HttpHeader.CONTENT_TYPE, "application/json");
      body = Json.write(Map.of("error", message));
    }
    Runnable answer = () -> Content.Sink.write(response, true, body + "\n", callback);
    if (request.getAttribute(RequestGuard.DELAY) instanceof Duration delay) {
      // No thread waits, and the next guess costs a new handshake.
      request.getComponents().getScheduler().schedule(answer, delay);
    } else {
      answer.run();
    }
    return true;
  }

  private static String message(Request request, int status) {
    if (status == HttpStatus.INTERNAL_SERVER_ERROR_500) {
      return "the request failed inside the server; check that it is well formed";
    }
    return request.getAttribute(ErrorHandler.ERROR_MESSAGE) instanceof String message
        ? message
        : HttpStatus.getMessage(status);
  }

  private static boolean isWebConsole(Request request) {
    return path(request).startsWith("/system/console");
  }
}
