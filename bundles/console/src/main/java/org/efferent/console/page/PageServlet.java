package org.efferent.console.page;

import jakarta.servlet.Servlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Answers whatever no other servlet does with one of the page's files. */
@Component(service = Servlet.class, property = "osgi.http.whiteboard.servlet.pattern=/")
public final class PageServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  /** Every part begins with a letter or digit, so none is {@code ..}. */
  private static final Pattern FILE = Pattern.compile("(?:/\\w[\\w.-]{0,60}){1,6}\\.(\\w+)");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html;charset=utf-8",
          "js", "text/javascript;charset=utf-8",
          "css", "text/css;charset=utf-8",
          "svg", "image/svg+xml");

  private final @Nullable String folder;

  /** Called by the framework. The property {@code efferent.web} names a folder to look in first. */
  @Activate
  public PageServlet(BundleContext context) {
    this(context.getProperty("efferent.web"));
  }

  PageServlet(@Nullable String folder) {
    this.folder = folder;
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String asked = request.getServletPath() + Objects.requireNonNullElse(request.getPathInfo(), "");
    // Felix gives the root as an empty path.
    String path = asked.isEmpty() || asked.equals("/") ? "/index.html" : asked;
    Matcher file = FILE.matcher(path);
    String type = file.matches() ? TYPES.get(file.group(1)) : null;
    try (InputStream content = type == null ? null : open(path)) {
      if (content == null) {
        response.sendError(
            HttpServletResponse.SC_NOT_FOUND,
            "there is no page " + Messages.quote(asked) + "; the console is at /");
        return;
      }
      response.setContentType(type);
      response.setHeader("Cache-Control", "no-cache");
      content.transferTo(response.getOutputStream());
    }
  }

  private @Nullable InputStream open(String path) throws IOException {
    return folder != null && Files.isRegularFile(Path.of(folder, path))
        ? Files.newInputStream(Path.of(folder, path))
        : PageServlet.class.getResourceAsStream("/web" + path);
  }
}
