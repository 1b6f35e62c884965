package org.efferent.console.http.server;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Request;
import org.efferent.console.Console;

/**
 * Admits or refuses each request. It is part of the connector, not a filter that comes and goes
 * with a bundle, so the socket cannot be open without it.
 */
public final class RequestGuard implements HttpConfiguration.Customizer {

  /** The request attribute that names the user of an admitted request. */
  public static final String USER = "org.efferent.console.user";

  /** The request attribute that holds the {@link System#nanoTime} of its first byte. */
  public static final String BEGUN = "org.efferent.console.begun";

  /** The largest request body, uploads of bundles apart. */
  public static final int MAX_BODY_BYTES = 1 << 20;

  /** What a client is told when its body is larger than that. */
  public static final String TOO_LARGE =
      "the request's body is over 1 MiB (256 MiB for a bundle); send a smaller one";

  /** Well under the size of Jetty's pool, so that a thread is always free for a stop. */
  static final int MAX_IN_PROGRESS = 64;

  /** The same for other computers, which have a pool of their own. */
  static final int MAX_REMOTE_IN_PROGRESS = 32;

  /** The request attribute that holds how long its refusal is kept back. */
  static final String DELAY = "org.efferent.console.delay";

  private static final Duration GUESS_DELAY = Duration.ofSeconds(1);
  private static final int MAX_UPLOAD_BYTES = 256 << 20;
  private static final Pattern UPLOADS = Pattern.compile("/system/console/(bundles|install)(/.*)?");
  private static final Set<String> URGENT = Set.of("/api/stop", "/api/disarm", "/api/wearer/stop");

  /** Any port will do: a tunnel changes it, and only a name can be rebound to this computer. */
  private static final Pattern HOST = Pattern.compile("([^:]+|\\[[0-9a-fA-F:.]+])(:\\d{1,5})?");

  private static final List<String> LOOPBACK = List.of("127.0.0.1", "localhost", "[::1]");

  private final ConsolePassword password;
  private final Predicate<String> isOwn;
  private final List<String> names;
  private final boolean remote;
  private final int capacity;
  private final Semaphore permits;

  private RequestGuard(
      ConsolePassword password, Predicate<String> isOwn, List<String> names, boolean remote) {
    this.password = password;
    this.isOwn = isOwn;
    this.names = names;
    this.remote = remote;
    capacity = remote ? MAX_REMOTE_IN_PROGRESS : MAX_IN_PROGRESS;
    permits = new Semaphore(capacity);
  }

  /** The guard of the socket on loopback. */
  static RequestGuard local(ConsolePassword password) {
    return new RequestGuard(
        password, host -> LOOPBACK.stream().anyMatch(host::equalsIgnoreCase), LOOPBACK, false);
  }

  /** The guard of the socket for other computers. */
  static RequestGuard remote(ConsolePassword password, ServerCertificate certificate) {
    return new RequestGuard(password, certificate::covers, certificate.names(), true);
  }

  @Override
  public Request customize(Request request, HttpFields.Mutable responseHeaders) {
    HttpFields headers = request.getHeaders();
    String path = ResponsePolicy.path(request);
    checkSite(headers, request.getHttpURI().getScheme() + "://" + ownHost(headers));
    String user = admittedUser(request);
    checkSize(request, path);
    if (!URGENT.contains(path)) {
      takePermit(request);
    }
    ResponsePolicy.protect(request, responseHeaders);
    if (path.equals("/")) {
      ResponsePolicy.allowOwnFrame(responseHeaders);
    }
    request.setAttribute(USER, user);
    request.setAttribute(BEGUN, request.getBeginNanoTime());
    return request;
  }

  private String admittedUser(Request request) {
    String login = request.getHeaders().get(HttpHeader.AUTHORIZATION);
    String user = password.userOf(login).orElse("");
    if (user.isEmpty()) {
      // Nobody is locked out, since the next request from the same address may be a real stop.
      if (remote && login != null) {
        request.setAttribute(DELAY, GUESS_DELAY);
      }
      throw refusal(
          HttpStatus.UNAUTHORIZED_401,
          "the name or password is missing or wrong; log in as "
              + (WearerPaths.cover(request)
                  ? "wearer with the password that your clinic gave you"
                  : "admin with the password in $EFFERENT_HOME/password"));
    }
    if (!user.equals(Console.USER) && !WearerPaths.cover(request)) {
      throw refusal(
          HttpStatus.FORBIDDEN_403, "this login is for the wearer's page alone; open /wearer/");
    }
    return user;
  }

  private String ownHost(HttpFields headers) {
    List<String> hosts = headers.getValuesList(HttpHeader.HOST);
    Matcher host = HOST.matcher(hosts.size() == 1 ? hosts.get(0) : "");
    if (!host.matches() || !isOwn.test(host.group(1))) {
      throw refusal(
          HttpStatus.FORBIDDEN_403,
          "the Host header does not name this computer; use " + String.join(" or ", names));
    }
    return hosts.get(0);
  }

  /** Whatever the method, since the Web Console also acts on some GET requests. */
  private static void checkSite(HttpFields headers, String origin) {
    boolean own =
        headers.getValuesList(HttpHeader.ORIGIN).stream().allMatch(origin::equalsIgnoreCase)
            && headers.getValuesList(HttpHeader.REFERER).stream()
                .allMatch(page -> (page + "/").startsWith(origin + "/"))
            && Set.of("same-origin", "none").containsAll(headers.getValuesList("Sec-Fetch-Site"));
    if (!own) {
      throw refusal(
          HttpStatus.FORBIDDEN_403,
          "the request came from another site's page; type the console's address into the browser");
    }
  }

  private static void checkSize(Request request, String path) {
    int limit = UPLOADS.matcher(path).matches() ? MAX_UPLOAD_BYTES : MAX_BODY_BYTES;
    if (request.getHeaders().getLongField(HttpHeader.CONTENT_LENGTH) > limit) {
      throw refusal(HttpStatus.PAYLOAD_TOO_LARGE_413, TOO_LARGE);
    }
    // The API counts bytes as it reads them. Nothing else can be trusted to.
    if (request.getHeaders().contains(HttpHeader.TRANSFER_ENCODING) && !path.startsWith("/api/")) {
      throw refusal(
          HttpStatus.LENGTH_REQUIRED_411, "the body's size is not given; send a Content-Length");
    }
  }

  private void takePermit(Request request) {
    if (!permits.tryAcquire()) {
      throw refusal(
          HttpStatus.SERVICE_UNAVAILABLE_503,
          capacity + " requests are in progress already; try again when some have ended");
    }
    Request.addCompletionListener(request, failure -> permits.release());
  }

  private static RuntimeException refusal(int status, String message) {
    return new HttpException.RuntimeException(status, message);
  }
}
