package org.efferent.console.http.server;

import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Request;

/**
 * Lets a name in an API path hold an escaped slash, backslash or percent sign. Such a path reads
 * differently before and after decoding, so the guard and the servlets see a plain one in its
 * place, and only the API's routes see the real one.
 */
public final class EscapedNames implements HttpConfiguration.Customizer {
  /** The request attribute that holds such a path, still escaped. */
  public static final String PATH = "org.efferent.console.path";

  static final UriCompliance COMPLIANCE =
      UriCompliance.DEFAULT.with(
          "names",
          UriCompliance.Violation.AMBIGUOUS_PATH_SEPARATOR,
          UriCompliance.Violation.AMBIGUOUS_PATH_ENCODING,
          UriCompliance.Violation.SUSPICIOUS_PATH_CHARACTERS);

  EscapedNames() {}

  @Override
  public Request customize(Request request, HttpFields.Mutable responseHeaders) {
    HttpURI uri = request.getHttpURI();
    if (!uri.hasViolations()) {
      return request;
    }
    if (!uri.getPath().startsWith("/api/")) {
      throw new HttpException.RuntimeException(
          HttpStatus.BAD_REQUEST_400, "the path is ambiguous; write it without %2F, %5C or %25");
    }
    request.setAttribute(PATH, uri.getPath());
    HttpURI plain =
        HttpURI.build()
            .scheme(uri.getScheme())
            .host(uri.getHost())
            .port(uri.getPort())
            .path("/api/escaped")
            .query(uri.getQuery());
    return Request.serveAs(request, plain.asImmutable());
  }
}
