package org.efferent.console.wearer;

import jakarta.servlet.Servlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.efferent.console.http.PageFiles;
import org.osgi.service.component.annotations.Component;

/** Serves the files of the wearer's page. */
@Component(service = Servlet.class, property = "osgi.http.whiteboard.servlet.pattern=/wearer/*")
public final class WearerServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    PageFiles.send(
        "/wearer/",
        path -> WearerServlet.class.getResourceAsStream("/web" + path),
        request,
        response);
  }
}
