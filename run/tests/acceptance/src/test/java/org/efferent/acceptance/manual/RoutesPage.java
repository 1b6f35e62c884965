package org.efferent.acceptance.manual;

import static org.efferent.acceptance.manual.BuiltBundles.children;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.RouteGroup;
import org.w3c.dom.Element;

/** Every route of the API, from the components that serve them. */
public final class RoutesPage {
  private static final String INTRODUCTION =
      """
      Every route of the JSON API. [HTTP](http.md) describes logging in, the bodies, the answers and the errors, and how to
      [download a file](http.md#library). A name in braces stands for one segment of the path.
      """;

  private RoutesPage() {}

  public static String of(BuiltBundles bundles) throws Exception {
    Map<String, List<List<String>>> groups = new TreeMap<>();
    for (Element component : bundles.descriptors("OSGI-INF")) {
      if (children(component, "provide").stream()
          .anyMatch(
              service -> service.getAttribute("interface").equals(RouteGroup.class.getName()))) {
        Class<?> type =
            bundles.load(children(component, "implementation").get(0).getAttribute("class"));
        List<List<String>> rows = groups.computeIfAbsent(title(type), title -> new ArrayList<>());
        ((RouteGroup) bundles.withoutCollaborators(type))
            .routes()
            .forEach(route -> rows.add(row(route)));
      }
    }
    Page page = new Page("Routes", INTRODUCTION);
    groups.forEach((title, rows) -> page.heading(2, title).table(List.of("Route", "Does"), rows));
    return page.toString();
  }

  /** {@code OnlineTestRoutes} gives "Online Test". */
  private static String title(Class<?> group) {
    return group.getSimpleName().replaceFirst("Routes$", "").replaceAll("(?<=[a-z])(?=[A-Z])", " ");
  }

  private static List<String> row(ApiRoute route) {
    return List.of(Page.code(route.method() + " " + route.path()), route.summary());
  }
}
