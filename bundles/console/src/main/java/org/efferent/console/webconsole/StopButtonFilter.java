package org.efferent.console.webconsole;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.osgi.service.component.annotations.Component;

/** Adds the script with the Stop button to each page of the Web Console, whichever plug-in's. */
@Component(property = {StopButtonFilter.EVERY_PATH, StopButtonFilter.IN_WEB_CONSOLE})
public final class StopButtonFilter implements Filter {
  static final String EVERY_PATH = "osgi.http.whiteboard.filter.pattern=/*";
  static final String IN_WEB_CONSOLE =
      "osgi.http.whiteboard.context.select="
          + "(osgi.http.whiteboard.context.name=org.apache.felix.webconsole)";

  private static final String HEAD_ENDS =
      "<link rel='stylesheet' href='/felix/felix.css'/>"
          + "<script type='module' src='/felix/page.js'></script></head>";

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    StringWriter page = new StringWriter();
    chain.doFilter(
        request,
        new HttpServletResponseWrapper((HttpServletResponse) response) {
          @Override
          public PrintWriter getWriter() throws IOException {
            PrintWriter direct = super.getWriter();
            boolean isPage = String.valueOf(getContentType()).startsWith("text/html");
            return isPage ? new PrintWriter(page) : direct;
          }
        });
    if (page.getBuffer().length() > 0) {
      response.getWriter().write(page.toString().replaceFirst("</head>", HEAD_ENDS));
    }
  }
}
