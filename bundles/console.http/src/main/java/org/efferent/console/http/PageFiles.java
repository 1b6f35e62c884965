package org.efferent.console.http;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** Sends the files of a page, for the servlet that serves it. */
public final class PageFiles {
  /** Every part begins with a letter or digit, so none is {@code ..}. */
  private static final Pattern FILE = Pattern.compile("(?:/\\w[\\w.-]{0,60}){1,6}\\.(\\w+)");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html;charset=utf-8",
          "js", "text/javascript;charset=utf-8",
          "css", "text/css;charset=utf-8",
          "svg", "image/svg+xml");

  private PageFiles() {}

  /** Where a page's files are. */
  @FunctionalInterface
  public interface Opener {
    /** The file at a path such as {@code /app.js}, or null if there is none. */
    @Nullable InputStream open(String path) throws IOException;
  }

  /**
   * Answers with the file that is asked for, or with a 404.
   *
   * @param root the page's address, ending in a slash, at which its {@code index.html} is sent
   */
  public static void send(
      String root, Opener files, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String asked = request.getServletPath() + Objects.requireNonNullElse(request.getPathInfo(), "");
    // Felix gives the root without its slash.
    String path = root.equals(asked) || root.equals(asked + "/") ? root + "index.html" : asked;
    Matcher file = FILE.matcher(path);
    String type = file.matches() ? TYPES.get(file.group(1)) : null;
    try (InputStream content = type == null ? null : files.open(path)) {
      if (content == null) {
        response.sendError(
            HttpServletResponse.SC_NOT_FOUND,
            "there is no page " + Messages.quote(asked) + "; the console is at " + root);
        return;
      }
      response.setContentType(type);
      response.setHeader("Cache-Control", "no-cache");
      content.transferTo(response.getOutputStream());
    }
  }
}
