package org.efferent.console.webconsole;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.efferent.api.RefusedException;
import org.efferent.engine.Engine;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.json.Json;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Saves a stage's form in place of the Web Console, which would store every field in it, however
 * old. The engine then writes Configuration Admin, as for any other change.
 */
@Component(property = {StopButtonFilter.EVERY_PATH, StopButtonFilter.IN_WEB_CONSOLE})
public final class FormFilter implements Filter {
  private static final String PLUGIN = "/configMgr";

  private final StageForms forms;

  /** Called by the framework. */
  @Activate
  public FormFilter(@Reference Engine engine, @Reference Catalog catalog) {
    forms = new StageForms(engine, catalog);
  }

  @Override
  public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
      throws IOException, ServletException {
    HttpServletRequest request = (HttpServletRequest) in;
    String path = request.getServletPath() + Objects.requireNonNullElse(request.getPathInfo(), "");
    if (path.startsWith(PLUGIN)) {
      request.setCharacterEncoding(UTF_8.name());
      boolean acts =
          request.getMethod().equals("POST") || "true".equals(request.getParameter("post"));
      String last = path.substring(path.lastIndexOf('/') + 1);
      String pid = Objects.requireNonNullElse(request.getParameter("pid"), last);
      SavedForm form = new SavedForm(request.getParameterMap());
      if (acts && form.isSaved() && forms.isStage(pid)) {
        save(request, (HttpServletResponse) out, pid, form);
        return;
      }
      if (acts || last.endsWith(".json")) {
        forms.opened(client(request), acts ? pid : last.replaceFirst("\\.json$", ""));
      }
    }
    chain.doFilter(in, out);
  }

  private void save(
      HttpServletRequest request, HttpServletResponse response, String pid, SavedForm form)
      throws IOException {
    try {
      List<String> raises = forms.save(client(request), pid, form);
      if (form.isFromPage()) {
        response.setContentType("application/json");
        response.getOutputStream().write(Json.write(Map.of("raises", raises)).getBytes(UTF_8));
      } else {
        String name = URLEncoder.encode(pid, UTF_8).replace("%7E", "~");
        response.sendRedirect(request.getContextPath() + PLUGIN + "/" + name);
      }
    } catch (RefusedException refused) {
      response.sendError(HttpServletResponse.SC_BAD_REQUEST, refused.getMessage());
    }
  }

  /** There is one user and no session, so only the address and the program tell clients apart. */
  private static String client(HttpServletRequest request) {
    return request.getRemoteAddr() + " " + request.getHeader("User-Agent");
  }
}
