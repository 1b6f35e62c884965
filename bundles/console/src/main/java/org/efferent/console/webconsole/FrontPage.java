package org.efferent.console.webconsole;

import jakarta.servlet.Servlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;

/** Sends a browser from {@code /} to the stages' forms. The empty pattern matches only the root. */
@Component(service = Servlet.class, property = "osgi.http.whiteboard.servlet.pattern=")
public final class FrontPage extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.sendRedirect("/system/console/configMgr");
  }
}
