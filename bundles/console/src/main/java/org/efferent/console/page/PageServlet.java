package org.efferent.console.page;

import jakarta.servlet.Servlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.efferent.console.http.PageFiles;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Answers whatever no other servlet does with one of the page's files. */
@Component(service = Servlet.class, property = "osgi.http.whiteboard.servlet.pattern=/")
public final class PageServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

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
    PageFiles.send("/", this::open, request, response);
  }

  private @Nullable InputStream open(String path) throws IOException {
    return folder != null && Files.isRegularFile(Path.of(folder, path))
        ? Files.newInputStream(Path.of(folder, path))
        : PageServlet.class.getResourceAsStream("/web" + path);
  }
}
